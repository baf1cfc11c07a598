import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlanAnswer, PlanSummary } from '../../../server/model/api/plan.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { canPromise, isSafe } from '../../../server/planner/answer.js';
import { formatPromise } from '../../../server/model/wording/format.js';
import {
  formatBudget,
  formatCost,
  formatMeanMinutes,
  formatPlanChance,
  meanSentence,
  promiseBasis,
  verdictOf,
} from '../../../server/planner/wording.js';
import { Headline, Loaded, Notice, Stat, Stats, type Tone } from '../../ui/index.js';
import type { Evaluated, PlannerQuery } from '../state/use-planner.js';

/** Below this, a target is missed more often than once a quarter. */
const SHAKY_CHANCE = 67;
const MAX_WARNINGS = 5;

export function toneOf(summary: { chance: number }): Tone {
  if (isSafe(summary)) return 'good';
  return summary.chance >= SHAKY_CHANCE ? 'warn' : 'bad';
}

/** Good only where the target can be promised, and not just met if the numbers are right. */
export function promiseToneOf(plan: Plan, summary: PlanSummary): Tone {
  return isSafe(summary) && !canPromise(plan, summary) ? 'warn' : toneOf(summary);
}

export function Working({ query }: { query: PlannerQuery<unknown> }): ReactNode {
  if (!query.isPending || !query.data) return null;
  return (
    <span className="plan-working muted small">
      <LoaderCircle className="spinner" /> Updating
    </span>
  );
}

function Figures({ plan, result }: Evaluated<PlanAnswer>): ReactNode {
  const { costPerMonth, expectedCreditsPerMonth: credits, chanceMargin, period } = result;
  const margin = result.method === 'simulation' ? `, simulated to ±${chanceMargin.toFixed(1)}` : '';
  return (
    <Stats>
      <Stat
        label="You can promise"
        value={formatPromise(result.cautiousAvailability)}
        tone={canPromise(plan, result) ? 'good' : undefined}
        hint={`${formatMeanMinutes(result.cautiousDowntimeMinutes)} down a ${period}`}
      />
      <Stat
        label="Downtime allowed"
        value={formatBudget(result.budgetMinutes)}
        hint={`a ${period}, at ${plan.target}%`}
      />
      <Stat
        label={`Chance of ${plan.target}%`}
        value={formatPlanChance(result.chance)}
        tone={toneOf(result)}
        hint={`if the numbers are right${margin}`}
      />
      <Stat
        label={`A bad ${period}`}
        value={formatMeanMinutes(result.safeDowntimeMinutes)}
        hint={`1 ${period} in 20 is worse`}
      />
      {costPerMonth > 0 && <Stat label="Cost" value={formatCost(costPerMonth, plan)} hint="a month" />}
      {credits !== null && (
        <Stat
          label="Expected credits"
          value={formatCost(credits, plan)}
          hint={plan.contracts?.length ? 'a month, over all contracts' : 'a month, on average'}
        />
      )}
    </Stats>
  );
}

export function Verdict({ answer, brief }: { answer: PlannerQuery<PlanAnswer>; brief?: boolean }): ReactNode {
  return (
    <Loaded query={answer}>
      {({ plan, result }) => (
        <>
          <div role="status" aria-busy={answer.isPending}>
            <Headline tone={promiseToneOf(plan, result)} sentence={verdictOf(plan, result)}>
              {meanSentence(plan, result)} {!brief && promiseBasis(plan)} <Working query={answer} />
            </Headline>
          </div>
          {result.warnings.slice(0, MAX_WARNINGS).map((warning) => (
            <Notice key={warning} tone="warn">
              {warning}
            </Notice>
          ))}
          {!brief && <Figures plan={plan} result={result} />}
        </>
      )}
    </Loaded>
  );
}
