import { Columns2, Hammer, ShoppingCart } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Advice, PlanAnalysis, PlanSummary } from '../../../server/model/api/plan.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { canPromise, isSafe } from '../../../server/planner/answer.js';
import {
  ADVICE_TITLES,
  adviceSentence,
  adviceTitle,
  ceilingSentence,
  formatCost,
  paysForItself,
} from '../../../server/planner/wording.js';
import { Badge, Button, Card, Disclosure, IconButton, Loaded, Notice } from '../../ui/index.js';
import type { Draft } from '../state/use-draft.js';
import type { Evaluated, PlannerQuery } from '../state/use-planner.js';
import { Working } from './verdict.js';

const MAX_NOTES = 3;
const CHANGE_ICONS = { hardware: ShoppingCart, engineering: Hammer };

interface OptionProps {
  advice: Advice;
  draft: Draft;
  /** The advice is for a plan that has changed since, so applying it would undo that change. */
  isStale: boolean;
}

function isEnough(plan: Plan, summary: PlanSummary): boolean {
  return isSafe(summary) && canPromise(plan, summary);
}

function Reach({ advice: { plan, summary, reachesTarget } }: { advice: Advice }): ReactNode {
  if (isEnough(plan, summary)) return <Badge tone="good">Reaches it</Badge>;
  return reachesTarget ? <Badge tone="warn">Without a margin</Badge> : <Badge>Falls short</Badge>;
}

function Option({ advice, draft, isStale }: OptionProps): ReactNode {
  const title = adviceTitle(advice);
  return (
    <section className="plan-option" aria-label={title}>
      <div className="row spread">
        <div className="row">
          <h3>{title}</h3>
          <Reach advice={advice} />
        </div>
        <div className="row">
          {draft.compareWith && (
            <IconButton
              size="small"
              icon={Columns2}
              label={`Compare with "${title}"`}
              onClick={() => draft.compareWith!({ ...advice.plan, name: title })}
            />
          )}
          <Button size="small" disabled={isStale} onClick={() => draft.change(advice.plan)}>
            Apply
          </Button>
        </div>
      </div>
      <p className="muted">{adviceSentence(advice.plan, advice)}</p>
      <ul className="plain-list plan-changes">
        {advice.changes.map(({ kind, description }) => {
          const Icon = CHANGE_ICONS[kind];
          return (
            <li key={description}>
              <Icon role="img" aria-label={ADVICE_TITLES[kind]} />
              {description}
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function AlreadySafe({ plan, result }: Evaluated<PlanAnalysis>): ReactNode {
  const [cheapest] = result.grid
    .filter(({ summary }) => summary && isEnough(plan, summary) && summary.costPerMonth < result.costPerMonth)
    .sort((a, b) => a.summary!.costPerMonth - b.summary!.costPerMonth);
  const size = [
    cheapest?.web && `${cheapest.web} web`,
    cheapest?.database && `${cheapest.database} database`,
  ];
  return (
    <Notice tone="good" title={`Nothing more: you can promise ${plan.target}% with this design`}>
      {cheapest &&
        `You can with ${size.filter(Boolean).join(' and ')} replicas too, which saves ` +
          `${formatCost(result.costPerMonth - cheapest.summary!.costPerMonth, plan)} a month. `}
      {ceilingSentence(plan, result.ceiling)}
    </Notice>
  );
}

function Options({
  plan,
  result,
  ...rest
}: Evaluated<PlanAnalysis> & Omit<OptionProps, 'advice'>): ReactNode {
  const list = (options: Advice[]): ReactNode =>
    options.map((one, index) => <Option key={index} advice={one} {...rest} />);
  if (isEnough(plan, result))
    return (
      <>
        <AlreadySafe plan={plan} result={result} />
        {list(result.advice)}
      </>
    );
  // Once the target is met by the plan's own numbers, what is left to win is the margin.
  const lacksMargin = isSafe(result);
  const enough = result.advice.filter((one) =>
    lacksMargin ? isEnough(plan, one.summary) : one.reachesTarget,
  );
  const short = result.advice.filter((one) => !enough.includes(one));
  const hidden = short.filter((one) => !paysForItself(one));
  const ceiling = ceilingSentence(plan, result.ceiling);
  return (
    <>
      {lacksMargin && (
        <Notice tone="warn">
          This design meets {plan.target}% if its numbers are right, but leaves too little margin to promise
          it.
        </Notice>
      )}
      {!result.ceiling.reachesTarget && <Notice tone="warn">{ceiling}</Notice>}
      {enough.length === 0 && (
        <p>No change that the planner tried is enough. Lower the target, or change the architecture.</p>
      )}
      {list(enough.length > 0 ? [...enough, ...short.filter(paysForItself)] : short)}
      {enough.length > 0 && !enough.some(({ summary }) => isEnough(plan, summary)) && (
        <p className="muted small">Apply one of these to see what would add the margin for a promise.</p>
      )}
      {enough.length > 0 && hidden.length > 0 && (
        <Disclosure summary="What falls short">{list(hidden)}</Disclosure>
      )}
      {result.ceiling.reachesTarget && <p className="muted small">{ceiling}</p>}
    </>
  );
}

export function AdviceCard({
  draft,
  analysis,
}: {
  draft: Draft;
  analysis: PlannerQuery<PlanAnalysis>;
}): ReactNode {
  const { target } = analysis.data?.plan ?? draft.plan;
  return (
    <Card
      title="Advice"
      subtitle={`What would it take to promise ${target}%?`}
      actions={<Working query={analysis} />}
    >
      <Loaded query={analysis} lines={6}>
        {(data) => (
          <>
            {data.result.placement.slice(0, MAX_NOTES).map((note) => (
              <Notice key={note}>{note}</Notice>
            ))}
            <Options {...data} draft={draft} isStale={analysis.isPending} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
