import type { ReactNode } from 'react';
import type { BurnDown, Period } from '../../server/model/api/period.js';
import { formatChance, formatMinutes } from '../../server/model/wording/format.js';
import { ChartCard, timeAxis, withAlpha, type ChartConfig, type ChartTheme } from '../charts/index.js';
import { formatDateTime } from '../format/time.js';
import type { Column } from '../ui/index.js';

/** One long outage in the forecast's tail must not flatten the budget itself into a sliver. */
const DEEPEST_FORECAST_BUDGETS = 1;
/** A target of 100% has no budget to scale the chart by. */
const SCALE_WITHOUT_BUDGET_SECONDS = 3600;

const OUTAGE_LABEL = 'If the outage goes on';

const signed = (seconds: number): string => `${seconds < 0 ? '−' : ''}${formatMinutes(seconds)}`;

/** The unit that gives the y axis round numbers. */
function unitFor(sizeSeconds: number): { name: string; seconds: number } {
  if (sizeSeconds < 180) return { name: 's', seconds: 1 };
  return sizeSeconds < 18_000 ? { name: 'min', seconds: 60 } : { name: 'h', seconds: 3600 };
}

/** From now to the moment that the verdict names, while an outage is spending the budget. */
function outageLine({ period, points }: BurnDown): BurnDown['points'] {
  return period.spending && period.runsOutAt
    ? [points.at(-1)!, { at: period.runsOutAt, remainingSeconds: 0 }]
    : [];
}

function datasetsOf(
  burnDown: BurnDown,
  theme: ChartTheme,
  unitSeconds: number,
): ChartConfig['data']['datasets'] {
  const { period, points, forecast } = burnDown;
  const point = (at: string, seconds: number): { x: number; y: number } => ({
    x: Date.parse(at),
    y: seconds / unitSeconds,
  });
  const color = theme.series(0);
  const edge = { borderWidth: 0, pointHoverRadius: 0 };
  return [
    {
      label: 'Left',
      data: points.map(({ at, remainingSeconds }) => point(at, remainingSeconds)),
      borderColor: color,
      pointBackgroundColor: color,
      pointRadius: ({ dataIndex }) => (!period.closed && dataIndex === points.length - 1 ? 3.5 : 0),
      fill: { target: 'origin', above: withAlpha(color, 0.06), below: withAlpha(theme.bad, 0.16) },
    },
    {
      label: 'Likely',
      data: forecast.map(({ at, medianSeconds }) => point(at, medianSeconds)),
      borderColor: color,
      borderDash: [4, 4],
      borderWidth: 1.5,
    },
    {
      label: 'With luck',
      data: forecast.map(({ at, highSeconds }) => point(at, highSeconds)),
      ...edge,
      fill: '+1',
      backgroundColor: withAlpha(color, 0.18),
    },
    {
      label: 'With bad luck',
      data: forecast.map(({ at, lowSeconds }) => point(at, lowSeconds)),
      ...edge,
    },
    {
      label: OUTAGE_LABEL,
      data: outageLine(burnDown).map(({ at, remainingSeconds }) => point(at, remainingSeconds)),
      borderColor: theme.bad,
      borderDash: [4, 4],
      borderWidth: 1.5,
    },
  ];
}

function burnDownConfig(burnDown: BurnDown, theme: ChartTheme): ChartConfig {
  const { period, points, forecast } = burnDown;
  const lowestSpent = Math.min(0, ...points.map((point) => point.remainingSeconds));
  const scaleSeconds = period.budgetSeconds || SCALE_WITHOUT_BUDGET_SECONDS;
  const floorSeconds = lowestSpent - DEEPEST_FORECAST_BUDGETS * scaleSeconds;
  const unit = unitFor(scaleSeconds - lowestSpent);
  const isCutOff = forecast.some((point) => point.lowSeconds < floorSeconds);

  return {
    type: 'line',
    data: { datasets: datasetsOf(burnDown, theme, unit.seconds) },
    options: {
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: timeAxis({ start: Date.parse(period.start), end: Date.parse(period.end) }, period.timezone),
        y: {
          beginAtZero: true,
          min: isCutOff ? floorSeconds / unit.seconds : undefined,
          ticks: {
            maxTicksLimit: 7,
            includeBounds: false,
            callback: (value) => `${String(value).replace('-', '−')} ${unit.name}`,
          },
          grid: { color: ({ tick }) => (tick?.value === 0 ? theme.bad : theme.grid) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) => `${dataset.label}: ${signed((parsed.y ?? 0) * unit.seconds)}`,
          },
        },
      },
    },
  };
}

interface Row {
  at: string;
  left: string;
  range: string;
}

function tableOf({ period, points, forecast }: BurnDown): { columns: Column<Row>[]; rows: Row[] } {
  return {
    columns: [
      { header: 'When', cell: ({ at }) => formatDateTime(at, period.timezone) },
      { header: 'Budget left', cell: ({ left }) => left, align: 'right' },
      { header: 'Forecast range', cell: ({ range }) => range, align: 'right' },
    ],
    rows: [
      ...points.map(({ at, remainingSeconds }) => ({ at, left: signed(remainingSeconds), range: '' })),
      ...forecast.slice(1).map(({ at, lowSeconds, medianSeconds, highSeconds }) => ({
        at,
        left: `about ${signed(medianSeconds)}`,
        range: `${signed(lowSeconds)} to ${signed(highSeconds)}`,
      })),
    ],
  };
}

function questionOf({ closed, label, kind, chance }: Period): string {
  if (closed || chance === null) return `Where did the budget go in ${label}?`;
  const answer = chance === 0 ? 'No, it is overspent.' : `The chance is ${formatChance(chance)}.`;
  return `Will the budget last to the end of the ${kind}? ${answer}`;
}

export function BurnDownCard({ burnDown }: { burnDown: BurnDown }): ReactNode {
  const { period, forecast } = burnDown;
  return (
    <ChartCard
      title="Budget burn-down"
      question={questionOf(period)}
      config={(theme) => burnDownConfig(burnDown, theme)}
      table={tableOf(burnDown)}
      legend={(theme) => [
        { label: 'Budget left', color: theme.series(0), shape: 'line' },
        ...(forecast.length > 0
          ? ([
              { label: 'Forecast', color: theme.series(0), shape: 'dashed' },
              { label: '8 times in 10', color: theme.series(0), shape: 'band' },
            ] as const)
          : []),
        ...(outageLine(burnDown).length > 0
          ? ([{ label: OUTAGE_LABEL, color: theme.bad, shape: 'dashed' }] as const)
          : []),
        { label: 'None left', color: theme.bad, shape: 'line' },
      ]}
    />
  );
}
