import type { Period } from '../model/api/period.js';
import { SECOND_MS } from '../model/base/time.js';
import { quietNow } from './quiet.js';
import { type BudgetMemory, type Decision, raise, silence, type Situation } from './situation.js';
import { whenSpent } from './spending.js';

const MARKS_PERCENT = [50, 80, 100];

/** In whole microseconds, so that a mark reached exactly counts as reached. */
function msUntil(percent: number, { budgetSeconds, downSeconds }: Period): number {
  return Math.round(((budgetSeconds * percent) / 100 - downSeconds) * SECOND_MS * 1000) / 1000;
}

/** The highest mark that a period's downtime has reached, or 0. */
export function markReached(period: Period): number {
  return MARKS_PERCENT.findLast((mark) => period.downSeconds > 0 && msUntil(mark, period) <= 0) ?? 0;
}

/** Each mark is told once in a period, even if a correction takes the period back below it. */
export function decideBudget(situation: Situation, before: BudgetMemory): Decision<BudgetMemory> {
  const { now, period } = situation;
  const span = { start: Date.parse(period.start), end: Date.parse(period.end) };
  const told = before && before.period.start <= now && now < before.period.end ? before.percent : 0;
  const percent = markReached(period);
  const next = MARKS_PERCENT.find((mark) => mark > Math.max(told, percent));
  // Below a target of 100, the budget is zero only while the SLA has covered no time.
  const canBeSpent = period.budgetSeconds > 0 || period.target === 100;
  const reviewAt = next ? whenSpent(situation, canBeSpent ? msUntil(next, period) : Infinity) : Infinity;

  if (percent === 0) return silence('within-budget', before, reviewAt);
  if (percent <= told) return silence('already-sent', before, reviewAt);
  const quiet = quietNow(situation);
  if (quiet) return silence(quiet.because, before, quiet.reviewAt);
  return raise(
    [{ event: 'budget', raisedAt: now, percent, period: span }],
    { period: span, percent },
    reviewAt,
  );
}
