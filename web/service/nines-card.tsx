import type { ReactNode } from 'react';
import type { Period } from '../../server/model/api/period.js';
import {
  formatAvailability,
  formatDuration,
  formatNines,
  ninesOf,
} from '../../server/model/wording/format.js';
import { VERDICT_LABELS, verdictKind } from '../../server/model/wording/verdict.js';
import { ChartCard, withAlpha, type ChartConfig, type ChartTheme } from '../charts/index.js';
import { inZone } from '../format/time.js';
import type { Column } from '../ui/index.js';

const PERIODS_SHOWN = 13;
const SHORT_LABELS: Record<Period['kind'], string> = {
  week: "'W'W",
  month: 'MMM',
  quarter: "'Q'q yyyy",
  year: 'yyyy',
};

const COLUMNS: Column<Period>[] = [
  { header: 'Period', cell: ({ label }) => label },
  { header: 'Verdict', cell: (period) => VERDICT_LABELS[verdictKind(period)] },
  {
    header: 'Availability',
    cell: ({ availability, target }) => formatAvailability(availability, target),
    align: 'right',
  },
  {
    header: 'Nines',
    cell: ({ availability }) => formatNines(availability),
    align: 'right',
    hideOnPhone: true,
  },
  { header: 'Target', cell: ({ target }) => `${target}%`, align: 'right' },
];

/** A target of 100% has infinitely many nines, so the chart is scaled as for this one, with its line at the top. */
const STAND_IN_FOR_100 = 99.99;

/** 3 is "99.9%". */
function percentFor(nines: number): string {
  return `${(100 - 10 ** (2 - nines)).toFixed(Math.max(0, nines - 2))}%`;
}

function describe(period: Period): string[] {
  return [
    `${VERDICT_LABELS[verdictKind(period)]}: ${formatAvailability(period.availability, period.target)} against ${period.target}%`,
    period.downSeconds > 0
      ? `${formatDuration(period.downSeconds)} down, ${formatNines(period.availability)}`
      : 'No downtime',
  ];
}

interface NinesProps {
  /** Newest first. */
  periods: Period[];
  selectedId: string;
  onSelect: (periodId: string) => void;
}

function ninesConfig(
  { periods: newestFirst, selectedId, onSelect }: NinesProps,
  theme: ChartTheme,
): ChartConfig {
  const periods = newestFirst.toReversed();
  // A period with no downtime has infinitely many nines, so its bar runs to the top.
  const highest = Math.max(...periods.map(({ target }) => ninesOf(target < 100 ? target : STAND_IN_FOR_100)));
  const top = Math.ceil(highest + 1.5);
  const heightOf = (percent: number): number => Math.min(top, ninesOf(percent));
  const nines = periods.map(({ availability }) => (availability === null ? null : heightOf(availability)));
  const lowest = Math.min(
    ...periods.map(({ target }, index) => Math.min(heightOf(target), nines[index] ?? top)),
  );
  const bottom = Math.max(0, Math.floor(lowest - 0.5));
  const colorOf = ({ met }: Period): string =>
    met === null ? theme.series(0) : met ? theme.good : theme.bad;

  return {
    type: 'bar',
    data: {
      labels: periods.map(({ start, timezone, kind }) =>
        inZone(start, timezone).toFormat(SHORT_LABELS[kind]),
      ),
      datasets: [
        // Flat bars that touch draw the target as a line that steps where the terms changed.
        {
          data: periods.map(({ target }): [number, number] => [heightOf(target), heightOf(target)]),
          backgroundColor: theme.text,
          minBarLength: 1.5,
          barPercentage: 1,
          categoryPercentage: 1,
          borderRadius: 0,
        },
        {
          data: nines,
          backgroundColor: periods.map((period) =>
            withAlpha(colorOf(period), period.id === selectedId ? 1 : 0.7),
          ),
          maxBarThickness: 32,
          minBarLength: 2,
        },
      ],
    },
    options: {
      datasets: { bar: { grouped: false } },
      onClick: (_, [bar]) => bar && onSelect(periods[bar.index]!.id),
      scales: {
        x: { grid: { display: false }, ticks: { autoSkipPadding: 4 } },
        y: {
          min: bottom,
          max: top,
          ticks: {
            stepSize: 1,
            callback: (value) => `${percentFor(Number(value))}${value === top ? '+' : ''}`,
          },
        },
      },
      plugins: {
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex === 0,
          callbacks: {
            title: ([item]) => item && periods[item.dataIndex]!.label,
            label: ({ dataIndex }) => describe(periods[dataIndex]!),
          },
        },
      },
    },
  };
}

export function NinesCard(props: NinesProps): ReactNode {
  const periods = props.periods.slice(0, PERIODS_SHOWN);
  return (
    <ChartCard
      title={`Nines by ${periods[0]!.kind}`}
      question="How often has the promise been kept?"
      config={(theme) => ninesConfig({ ...props, periods }, theme)}
      table={{ columns: COLUMNS, rows: props.periods }}
      legend={(theme) => [
        { label: 'Met', color: theme.good },
        { label: 'Missed', color: theme.bad },
        { label: 'Still open', color: theme.series(0) },
        { label: 'Target', color: theme.text, shape: 'line' },
      ]}
    />
  );
}
