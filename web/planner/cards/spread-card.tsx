import type { Plugin } from 'chart.js';
import type { ReactNode } from 'react';
import type { PlanAnswer, ServiceEvidence } from '../../../server/model/api/plan.js';
import { formatChance } from '../../../server/model/wording/format.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { counted, formatPlanChance } from '../../../server/planner/wording.js';
import { ChartCard, type ChartConfig, type ChartTheme } from '../../charts/index.js';

/** Scaling a real month to 730 hours must not push one that met its target exactly over the budget. */
const SLACK_MINUTES = 1e-6;

interface Band {
  label: string;
  isWithinBudget: boolean;
  percent: number;
  realMonths: number;
}

const short = (minutes: number): string =>
  Number(minutes.toPrecision(minutes < 100 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 6 });

function bandsOf({ spread, budgetMinutes }: PlanAnswer, months: ServiceEvidence['months']): Band[] {
  const upTo = (minutes: number): number =>
    months.filter(({ downMinutes }) => downMinutes <= minutes + SLACK_MINUTES).length;
  return spread.map(({ upToMinutes, percent }, index) => {
    const from = spread[index - 1]?.upToMinutes;
    return {
      label:
        index === spread.length - 1 ? `${short(from ?? 0)}+` : `${short(from ?? 0)}–${short(upToMinutes)}`,
      isWithinBudget: upToMinutes <= budgetMinutes,
      percent,
      realMonths: upTo(upToMinutes) - (from === undefined ? 0 : upTo(from)),
    };
  });
}

/** A dashed line after the last band that is within the budget. It reads the chart, which is updated in place. */
function budgetLine(theme: ChartTheme): Plugin<'line' | 'bar'> {
  return {
    id: 'budget',
    afterDatasetsDraw({ ctx, chartArea, data }) {
      const colors = data.datasets[0]!.backgroundColor as string[];
      const x = chartArea.left + (chartArea.width * (colors.lastIndexOf(theme.good) + 1)) / colors.length;
      ctx.save();
      Object.assign(ctx, { strokeStyle: theme.text, fillStyle: theme.text, font: `12px ${theme.font}` });
      ctx.setLineDash([4, 4]);
      ctx.beginPath();
      ctx.moveTo(x, chartArea.top - 14);
      ctx.lineTo(x, chartArea.bottom);
      ctx.stroke();
      ctx.fillText('Budget', x + 6, chartArea.top - 6);
      ctx.restore();
    },
  };
}

function chartOf(bands: Band[], realCount: number, period: string, theme: ChartTheme): ChartConfig {
  const model = {
    label: 'Model',
    data: bands.map(({ percent }) => percent),
    backgroundColor: bands.map(({ isWithinBudget }) => (isWithinBudget ? theme.good : theme.bad)),
  };
  const real = {
    label: 'Real months',
    data: bands.map(({ realMonths }) => (100 * realMonths) / realCount),
    backgroundColor: theme.neutral,
  };
  return {
    type: 'bar',
    data: { labels: bands.map(({ label }) => label), datasets: realCount > 0 ? [model, real] : [model] },
    plugins: [budgetLine(theme)],
    options: {
      layout: { padding: { top: 14 } },
      scales: {
        x: {
          grid: { display: false },
          ticks: { autoSkip: false, maxRotation: 60 },
          title: { display: true, text: `Minutes down in a ${period}` },
        },
        y: { ticks: { callback: (value) => `${value}%` } },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, raw }) => `${dataset.label}: ${formatChance(Number(raw))} of ${period}s`,
          },
        },
      },
    },
  };
}

interface SpreadProps {
  plan: Plan;
  answer: PlanAnswer;
  evidence?: ServiceEvidence;
}

export function SpreadCard({ plan, answer, evidence }: SpreadProps): ReactNode {
  const { period } = answer;
  const months = period === 'month' ? (evidence?.months ?? []) : [];
  const bands = bandsOf(answer, months);
  const met = bands.reduce((count, band) => count + (band.isWithinBudget ? band.realMonths : 0), 0);
  const realColumn = {
    header: 'Real months',
    align: 'right' as const,
    cell: (band: Band) => band.realMonths,
  };
  return (
    <ChartCard<Band>
      title={`The spread of ${period}s`}
      question={
        months.length > 0
          ? "Do the model's months look like the real ones?"
          : `How many ${period}s stay within the budget?`
      }
      config={(theme) => chartOf(bands, months.length, period, theme)}
      legend={(theme) => [
        { label: 'Within the budget', color: theme.good },
        { label: 'Over it', color: theme.bad },
        ...(months.length > 0 ? [{ label: 'Real months', color: theme.neutral }] : []),
      ]}
      table={{
        rows: bands,
        columns: [
          { header: 'Minutes down', cell: ({ label }) => label },
          { header: 'Budget', cell: ({ isWithinBudget }) => (isWithinBudget ? 'Within' : 'Over') },
          { header: `Share of ${period}s`, align: 'right', cell: ({ percent }) => formatChance(percent) },
          ...(months.length > 0 ? [realColumn] : []),
        ],
      }}
    >
      {months.length > 0 && (
        <p className="muted">
          The model meets {plan.target}% in {formatPlanChance(answer.chance)} of months.{' '}
          {evidence!.service.name} met it in {met} of {counted(months.length, 'whole month')} (
          {evidence!.service.timezone}).
        </p>
      )}
    </ChartCard>
  );
}
