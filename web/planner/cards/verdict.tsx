import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlanAnswer } from '../../../server/model/api/plan.js';
import { isSafe } from '../../../server/planner/answer.js';
import {
  formatBudget,
  formatCost,
  formatMeanMinutes,
  formatPlanChance,
  formatPromise,
  meanSentence,
  verdictOf,
} from '../../../server/planner/wording.js';
import { Headline, Loaded, Stat, Stats, type Tone } from '../../ui/index.js';
import type { Evaluated, PlannerQuery } from '../state/use-planner.js';

/** Below this, a target is missed more often than once a quarter. */
const SHAKY_CHANCE = 67;

export function toneOf(summary: { chance: number }): Tone {
  if (isSafe(summary)) return 'good';
  return summary.chance >= SHAKY_CHANCE ? 'warn' : 'bad';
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
  const { costPerMonth, expectedCreditsPerMonth: credits, chanceMargin } = result;
  const margin = result.method === 'simulation' ? `, simulated to ±${chanceMargin.toFixed(1)}` : '';
  return (
    <Stats>
      <Stat
        label="Downtime allowed"
        value={formatBudget(result.budgetMinutes)}
        hint={`a month, at ${plan.target}%`}
      />
      <Stat
        label="Chance of meeting it"
        value={formatPlanChance(result.chance)}
        tone={toneOf(result)}
        hint={`in any month${margin}`}
      />
      <Stat
        label="A bad month"
        value={formatMeanMinutes(result.safeDowntimeMinutes)}
        hint="1 month in 20 is worse"
      />
      <Stat
        label="Safe to promise"
        value={formatPromise(result.safeAvailability)}
        hint="in 95 months of 100"
      />
      {costPerMonth > 0 && <Stat label="Cost" value={formatCost(costPerMonth, plan)} hint="a month" />}
      {credits !== null && (
        <Stat label="Expected credits" value={formatCost(credits, plan)} hint="a month, on average" />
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
            <Headline tone={toneOf(result)} sentence={verdictOf(plan, result)}>
              {meanSentence(plan, result)} <Working query={answer} />
            </Headline>
          </div>
          {!brief && <Figures plan={plan} result={result} />}
        </>
      )}
    </Loaded>
  );
}
