import type { ReactNode } from 'react';
import type { Contributor, PlanAnswer } from '../../../server/model/api/plan.js';
import { formatShare } from '../../../server/model/wording/format.js';
import { sum } from '../../../server/planner/system.js';
import { CAUSE_LABELS, formatMeanMinutes } from '../../../server/planner/wording.js';
import { ChartCard, type ChartConfig, type ChartTheme } from '../../charts/index.js';

const MAX_BARS = 8;
const MAX_LABEL_CHARACTERS = 22;
const CAUSES = Object.keys(CAUSE_LABELS) as Contributor['cause'][];

const minutesOf = (contributors: Contributor[]): number => sum(contributors, ({ minutes }) => minutes);

function barsOf(contributors: Contributor[]): { label: string; entries: Contributor[] }[] {
  const bars = [...new Set(contributors.map(({ part }) => part))]
    .map((label) => ({ label, entries: contributors.filter(({ part }) => part === label) }))
    .sort((a, b) => minutesOf(b.entries) - minutesOf(a.entries));
  if (bars.length <= MAX_BARS) return bars;
  const rest = bars.splice(MAX_BARS - 1);
  return [...bars, { label: `${rest.length} other parts`, entries: rest.flatMap(({ entries }) => entries) }];
}

function chartOf(contributors: Contributor[], theme: ChartTheme): ChartConfig {
  const bars = barsOf(contributors);
  return {
    type: 'bar',
    data: {
      labels: bars.map(({ label }) =>
        label.length > MAX_LABEL_CHARACTERS ? `${label.slice(0, MAX_LABEL_CHARACTERS - 1)}…` : label,
      ),
      datasets: CAUSES.map((cause, index) => ({
        label: CAUSE_LABELS[cause],
        data: bars.map(({ entries }) => minutesOf(entries.filter((entry) => entry.cause === cause))),
        backgroundColor: theme.series(index),
        maxBarThickness: 32,
      })),
    },
    options: {
      indexAxis: 'y',
      interaction: { mode: 'index', axis: 'y', intersect: false },
      scales: {
        x: { stacked: true, title: { display: true, text: 'Minutes in an average month' } },
        y: { stacked: true, grid: { display: false }, ticks: { autoSkip: false } },
      },
      plugins: {
        tooltip: {
          callbacks: { label: ({ dataset, raw }) => `${dataset.label}: ${formatMeanMinutes(Number(raw))}` },
        },
      },
    },
  };
}

export function MinutesCard({
  answer: { contributors, downtimeMinutes },
}: {
  answer: PlanAnswer;
}): ReactNode {
  return (
    <ChartCard<Contributor>
      title="Where the minutes go"
      question="Which parts cause the downtime, and how?"
      config={(theme) => chartOf(contributors, theme)}
      legend={(theme) =>
        CAUSES.filter((cause) => contributors.some((one) => one.cause === cause)).map((cause) => ({
          label: CAUSE_LABELS[cause],
          color: theme.series(CAUSES.indexOf(cause)),
        }))
      }
      empty={<p className="muted">This design has no downtime to speak of.</p>}
      table={{
        rows: contributors,
        columns: [
          { header: 'Part', cell: ({ part }) => part },
          { header: 'Cause', cell: ({ cause }) => CAUSE_LABELS[cause] },
          { header: 'A month', align: 'right', cell: ({ minutes }) => formatMeanMinutes(minutes) },
          {
            header: 'Share',
            align: 'right',
            cell: ({ minutes }) => formatShare((100 * minutes) / downtimeMinutes),
          },
        ],
      }}
    />
  );
}
