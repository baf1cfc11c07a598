import {
  BarController,
  BarElement,
  CategoryScale,
  Chart as ChartJs,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  TimeScale,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import 'chartjs-adapter-luxon';
import { useEffect, useRef, type ReactNode } from 'react';
import { useChartTheme, type ChartTheme } from './theme.js';

ChartJs.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  TimeScale,
  Tooltip,
);

export type ChartConfig = ChartConfiguration<
  'line' | 'bar',
  (number | null | { x: number | string; y: number | string | null } | [number, number])[]
>;

function applyDefaults(theme: ChartTheme): void {
  const { defaults } = ChartJs;
  defaults.set({
    color: theme.muted,
    font: { family: theme.font, size: 12 },
    maintainAspectRatio: false,
    interaction: { mode: 'index', intersect: false },
    elements: { line: { borderWidth: 2 }, point: { radius: 0, hoverRadius: 4 }, bar: { borderRadius: 3 } },
  });
  // Charts redraw every few seconds, and motion would pull the eye each time.
  defaults.animation = false;
  defaults.set('scale', {
    grid: { color: theme.grid, drawTicks: false },
    border: { display: false },
    ticks: { padding: 8, maxRotation: 0, autoSkipPadding: 16 },
  });
  defaults.set('plugins.tooltip', {
    backgroundColor: theme.text,
    titleColor: theme.surface,
    bodyColor: theme.surface,
    footerColor: theme.surface,
    displayColors: false,
    padding: 10,
  });
}

export interface ChartProps {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  config: (theme: ChartTheme) => ChartConfig;
  heightPx: number;
}

/** A Chart.js line or bar chart that follows the theme and is updated in place. */
export function Chart({ label, config, heightPx }: ChartProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<ChartJs<'line' | 'bar', ChartConfig['data']['datasets'][number]['data']>>(null);
  const theme = useChartTheme();

  // Axes copy their colours when the chart is made, so a new theme needs a new chart.
  useEffect(
    () => () => {
      chart.current?.destroy();
      chart.current = null;
    },
    [theme],
  );

  useEffect(() => {
    const next = config(theme);
    if (chart.current) {
      Object.assign(chart.current, { data: next.data, options: next.options ?? {} }).update();
      return;
    }
    applyDefaults(theme);
    chart.current = new ChartJs(canvas.current!, next);
    void document.fonts.ready.then(() => chart.current?.update());
  }, [config, theme]);

  return (
    <div className="chart" style={{ height: heightPx }}>
      <canvas ref={canvas} role="img" aria-label={label} />
    </div>
  );
}
