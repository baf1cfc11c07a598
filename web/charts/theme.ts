import { useMemo, useSyncExternalStore } from 'react';

const DARK = matchMedia('(prefers-color-scheme: dark)');
const SERIES_COUNT = 6;

/** The design tokens as plain colours, since a canvas cannot read CSS variables. */
export interface ChartTheme {
  font: string;
  text: string;
  muted: string;
  grid: string;
  surface: string;
  good: string;
  warn: string;
  bad: string;
  neutral: string;
  /** Colours that carry no verdict. Past the sixth they repeat. */
  series: (index: number) => string;
}

/** A theme colour made see-through, for an area under a line. */
export function withAlpha(color: string, alpha: number): string {
  // The build shortens "#ffffff" to "#fff".
  const hex = color.length === 4 ? color.replace(/\w/g, '$&$&') : color;
  return (
    hex +
    Math.round(alpha * 255)
      .toString(16)
      .padStart(2, '0')
  );
}

function readTheme(): ChartTheme {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    font: token('font'),
    text: token('text'),
    muted: token('text-muted'),
    grid: token('border'),
    surface: token('surface'),
    good: token('good-fill'),
    warn: token('warn-fill'),
    bad: token('bad-fill'),
    neutral: token('neutral-fill'),
    series: (index) => token(`series-${(index % SERIES_COUNT) + 1}`),
  };
}

function subscribe(onChange: () => void): () => void {
  DARK.addEventListener('change', onChange);
  return () => DARK.removeEventListener('change', onChange);
}

export function useChartTheme(): ChartTheme {
  const dark = useSyncExternalStore(subscribe, () => DARK.matches);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the tokens that it reads change with `dark`
  return useMemo(() => readTheme(), [dark]);
}
