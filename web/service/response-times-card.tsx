import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import type {
  MonitorView,
  ResponsePoint,
  ResponseRange,
  ResponseTimes,
} from '../../server/model/api/monitors.js';
import { toMs } from '../../server/model/base/duration.js';
import { LIVE_MS, useApi, withQuery } from '../api/index.js';
import { ChartCard, timeAxis, withAlpha, type ChartConfig, type ChartTheme } from '../charts/index.js';
import { formatDateTime } from '../format/time.js';
import { formatMilliseconds } from '../format/words.js';
import { EmptyState, Loaded, Segmented, Select, useUrlState, type Column, type Option } from '../ui/index.js';
import type { LocationGrid } from '../../server/model/api/locations.js';
import { useLocationChoice } from '../locations/use-location-choice.js';

const RANGES: Option<ResponseRange>[] = [
  { value: '1h', label: 'Hour' },
  { value: '24h', label: 'Day' },
  { value: '7d', label: 'Week' },
  { value: '30d', label: 'Month' },
  { value: '1y', label: 'Year' },
];
const REFRESH_MS = 30_000;

interface Plot {
  points: ResponsePoint[];
  /** Points further apart than this have unknown time between them, and are not joined. */
  gapMs: number;
  range: ResponseRange;
  zone: string;
}

function responseConfig({ points, gapMs, range, zone }: Plot, theme: ChartTheme): ChartConfig {
  const xs = points.map(({ start }) => Date.parse(start));
  const isAlone = (index: number): boolean =>
    [index - 1, index + 1].every(
      (other) => typeof points[other]?.medianMs !== 'number' || Math.abs(xs[other]! - xs[index]!) > gapMs,
    );
  const line = (
    label: string,
    color: string,
    field: 'medianMs' | 'p95Ms',
  ): ChartConfig['data']['datasets'][number] => ({
    label,
    data: points.map((point, index) => ({ x: xs[index]!, y: point[field] })),
    borderColor: color,
    pointBackgroundColor: color,
    pointRadius: ({ dataIndex }) => (isAlone(dataIndex) ? 2.5 : 0),
    spanGaps: gapMs,
    borderWidth: 1.5,
  });
  const end = Math.max(Date.now(), ...xs);

  return {
    type: 'line',
    data: {
      datasets: [
        {
          ...line('Typical', theme.series(0), 'medianMs'),
          fill: 'origin',
          backgroundColor: withAlpha(theme.series(0), 0.06),
        },
        { ...line('Slowest 1 in 20', theme.series(1), 'p95Ms'), borderDash: [3, 3] },
      ],
    },
    options: {
      scales: {
        x: timeAxis({ start: end - toMs(range), end }, zone),
        y: {
          beginAtZero: true,
          ticks: { maxTicksLimit: 6, callback: (value) => formatMilliseconds(Number(value)) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) =>
              `${dataset.label}: ${parsed.y === null ? 'none passed' : formatMilliseconds(parsed.y)}`,
          },
        },
      },
    },
  };
}

function columnsFor(zone: string): Column<ResponsePoint>[] {
  const time = (ms: number | null): string => (ms === null ? 'none passed' : formatMilliseconds(ms));
  return [
    { header: 'From', cell: ({ start }) => formatDateTime(start, zone) },
    { header: 'Typical', cell: ({ medianMs }) => time(medianMs), align: 'right' },
    { header: 'Slowest 1 in 20', cell: ({ p95Ms }) => time(p95Ms), align: 'right' },
    { header: 'Checks', cell: ({ checks }) => checks, align: 'right', hideOnPhone: true },
    { header: 'Failed', cell: ({ failures }) => failures, align: 'right', hideOnPhone: true },
  ];
}

interface ResponseTimesProps {
  /** Of the service. */
  path: string;
  zone: string;
  monitors: MonitorView[];
  grid: LocationGrid | undefined;
  defaultRange: ResponseRange;
}

export function ResponseTimesCard({
  path,
  zone,
  monitors,
  grid,
  defaultRange,
}: ResponseTimesProps): ReactNode {
  // A heartbeat asks nothing, so it has no response time.
  const timed = monitors.filter(({ url }) => url !== null);
  const [askedKey, setKey] = useUrlState('timed', timed[0]?.key);
  const [askedRange, setRange] = useUrlState('range', defaultRange);
  const monitor = timed.find(({ key }) => key === askedKey) ?? timed[0];
  const range = RANGES.find(({ value }) => value === askedRange)?.value ?? defaultRange;
  const [location, locationChoice] = useLocationChoice(grid, monitor?.key);
  const query = useApi<ResponseTimes>(
    monitor ? withQuery(`${path}/response-times`, { range, monitor: monitor.key, location }) : null,
    {
      refreshMs: range === '1h' ? LIVE_MS : REFRESH_MS,
      keepPrevious: true,
    },
  );
  if (!monitor) return null;

  const points = query.data?.series[0]?.points ?? [];
  const gapMs = 2.5 * Math.max(1000 * (query.data?.stepSeconds ?? 0), toMs(monitor.interval));
  const actions = (
    <>
      {timed.length > 1 && (
        <Select
          label="Monitor"
          hideLabel
          value={monitor.key}
          onChange={setKey}
          options={timed.map(({ key, name }) => ({ value: key, label: name }))}
        />
      )}
      {locationChoice}
      <Segmented label="Time shown" hideLabel value={range} onChange={setRange} options={RANGES} />
    </>
  );

  return (
    <ChartCard
      title="Response times"
      question="Is it getting slower?"
      heightPx={220}
      actions={actions}
      config={(theme) => responseConfig({ points, gapMs, range, zone }, theme)}
      table={{ columns: columnsFor(zone), rows: points.toReversed() }}
      legend={(theme) => [
        { label: 'Typical check', color: theme.series(0), shape: 'line' },
        { label: 'Slowest 1 in 20', color: theme.series(1), shape: 'dashed' },
      ]}
      empty={
        <Loaded query={query}>{() => <EmptyState icon={Timer} title="No checks in this time" />}</Loaded>
      }
    />
  );
}
