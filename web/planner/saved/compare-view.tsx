import { type ReactNode, useMemo } from 'react';
import type { PlanAnswer, SavedPlan } from '../../../server/model/api/plan.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { PRESETS } from '../../../server/planner/presets.js';
import { formatPromise } from '../../../server/model/wording/format.js';
import { currencyOf, underTermsOf } from '../../../server/planner/terms.js';
import { formatCost, formatMeanMinutes, formatPlanChance } from '../../../server/planner/wording.js';
import { useApi } from '../../api/index.js';
import { Badge, Card, Select, Table } from '../../ui/index.js';
import { Diagram } from '../design/diagram.js';
import { isSamePlan } from '../links.js';
import { BriefButton } from '../sharing/brief-button.js';
import type { Draft } from '../state/use-draft.js';
import { type Evaluated, type PlannerQuery, usePlanner } from '../state/use-planner.js';
import { Verdict } from '../cards/verdict.js';

type Side = Evaluated<PlanAnswer>;

interface Measure {
  label: string;
  /** Null where a plan has no such figure. */
  value(answer: PlanAnswer): number | null;
  format(value: number, plan: Plan): string;
  best: 'higher' | 'lower';
}

const MEASURES: Measure[] = [
  {
    label: 'You can promise',
    value: (one) => one.cautiousAvailability,
    format: formatPromise,
    best: 'higher',
  },
  {
    label: 'Chance of meeting the target',
    value: (one) => one.chance,
    format: formatPlanChance,
    best: 'higher',
  },
  {
    label: 'Downtime in an average month',
    value: (one) => one.downtimeMinutes,
    format: formatMeanMinutes,
    best: 'lower',
  },
  {
    label: 'Downtime in a bad period (1 in 20)',
    value: (one) => one.safeDowntimeMinutes,
    format: formatMeanMinutes,
    best: 'lower',
  },
  { label: 'Cost a month', value: (one) => one.costPerMonth || null, format: formatCost, best: 'lower' },
  {
    label: 'Expected credits a month',
    value: (one) => one.expectedCreditsPerMonth,
    format: formatCost,
    best: 'lower',
  },
  {
    label: 'Cost and credits together',
    value: (one) =>
      one.expectedCreditsPerMonth === null ? null : one.costPerMonth + one.expectedCreditsPerMonth,
    format: formatCost,
    best: 'lower',
  },
];

function cellOf({ value, format, best }: Measure, side: Side, rival: Side): ReactNode {
  const [own, other] = [value(side.result), value(rival.result)];
  if (own === null) return <span className="muted">not given</span>;
  const text = format(own, side.plan);
  const isBetter =
    other !== null && text !== format(other, rival.plan) && own > other === (best === 'higher');
  return (
    <span className="row">
      {text}
      {isBetter && <Badge tone="good">Better</Badge>}
    </span>
  );
}

function Figures({ left, right }: { left: Side; right: Side }): ReactNode {
  return (
    <Table<Measure>
      caption="The two plans in figures"
      rows={MEASURES.filter(({ value }) => value(left.result) !== null || value(right.result) !== null)}
      columns={[
        {
          header: 'Figure',
          hideHeader: true,
          cell: ({ label }) => label.replace('period', left.result.period),
        },
        { header: 'This plan', cell: (measure) => cellOf(measure, left, right) },
        { header: 'The other plan', cell: (measure) => cellOf(measure, right, left) },
      ]}
    />
  );
}

function Column({
  title,
  plan,
  answer,
}: {
  title: string;
  plan: Plan;
  answer: PlannerQuery<PlanAnswer>;
}): ReactNode {
  return (
    <Card title={title} subtitle={<span className="plan-name">{plan.name}</span>}>
      <Verdict answer={answer} brief />
      <Diagram plan={plan} contributors={answer.data?.result.contributors} />
    </Card>
  );
}

export function CompareView({ draft, original }: { draft: Draft; original: Plan }): ReactNode {
  const { plan } = draft;
  const saved = useApi<{ plans: SavedPlan[] }>('/plans').data?.plans ?? [];
  const choices = [
    { label: 'This plan before your changes', plan: original },
    ...PRESETS.map((preset) => ({ label: `Preset: ${preset.plan.name}`, plan: preset.plan })),
    ...saved.map((one) => ({ label: `Saved: ${one.plan.name}`, plan: one.plan })),
  ].filter((choice) => !isSamePlan(choice.plan, plan));
  const chosen = draft.other ?? choices[0]!.plan;
  if (!choices.some((choice) => isSamePlan(choice.plan, chosen)))
    choices.unshift({ label: chosen.name, plan: chosen });
  const { target } = plan;
  const other = useMemo(() => underTermsOf(plan, chosen), [plan, chosen]);
  const { currency } = other;
  const [left, right] = [usePlanner('answer', plan), usePlanner('answer', other)];
  return (
    <>
      <Card
        title="Side by side"
        subtitle={`Which design does better against ${target}%? The diagrams give the downtime of an average month.`}
        actions={<BriefButton plan={plan} other={chosen} />}
      >
        <div className="plan-chooser">
          <Select
            label="Compare with"
            options={choices.map(({ label }, index) => ({ value: String(index), label }))}
            value={String(choices.findIndex((choice) => isSamePlan(choice.plan, chosen)))}
            onChange={(index) => draft.compareWith?.(choices[Number(index)]!.plan)}
          />
        </div>
        {left.data && right.data && <Figures left={left.data} right={right.data} />}
        {(currencyOf(chosen) ?? currency) !== currency && (
          <p className="muted small">
            The other plan's costs are in {currencyOf(chosen)}, and are shown as {currency} without
            conversion.
          </p>
        )}
      </Card>
      <div className="columns">
        <Column title="This plan" plan={plan} answer={left} />
        <Column title="The other plan" plan={other} answer={right} />
      </div>
    </>
  );
}
