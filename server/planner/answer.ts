import type { PlanAnswer, PlanSummary } from '../model/api/plan.js';
import {
  availabilityOf,
  budgetMinutesOf,
  MONTH_MINUTES,
  type Plan,
  SAFE_CHANCE,
} from '../model/plan/plan.js';
import { expectedCreditPercent } from '../model/sla/expected-credit.js';
import { type Outlook, outlookOf } from './outlook.js';
import { costOf } from './parts.js';
import { Memo } from './simulate.js';

/** The achievable downtime is found to a tenth of a second. */
const TICKS_PER_MINUTE = 600;
/** The bounds of the spread, in budgets. */
const SPREAD_BOUNDS = [0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8];
/** Without a history, a promise allows this many times the downtime of a bad month, or of the mean if that is more. */
const CAUTION_FACTOR = 2;
/** Enough to keep a promise below 100% in floating point. */
const LEAST_CAUTIOUS_MINUTES = 1e-6;

export function isSafe({ chance }: { chance: number }): boolean {
  // A chance of exactly 95 can come out a rounding error short.
  return chance >= SAFE_CHANCE - 1e-9;
}

function safeDowntimeMinutes({ within, downtimeMinutes }: Outlook): number {
  const isEnough = (ticks: number): boolean => isSafe({ chance: 100 * within(ticks / TICKS_PER_MINUTE) });
  if (isEnough(0)) return 0;
  let [low, high] = [0, Math.ceil(2 * downtimeMinutes * TICKS_PER_MINUTE) + 1];
  while (!isEnough(high)) [low, high] = [high, 2 * high];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return Math.min(MONTH_MINUTES, high / TICKS_PER_MINUTE);
}

/** What to promise. Outages to come are not those that were planned for, so the safe figure alone is too bold. */
function cautiousDowntimeMinutes({ history }: Plan, meanMinutes: number, safeMinutes: number): number {
  const minutes = history
    ? history.promiseMinutes * (meanMinutes / history.modelMinutes)
    : CAUTION_FACTOR * Math.max(safeMinutes, meanMinutes);
  return Math.min(MONTH_MINUTES, Math.max(LEAST_CAUTIOUS_MINUTES, minutes));
}

/** Whether the cautious promise reaches the plan's target. */
export function canPromise({ target }: Plan, summary: Pick<PlanSummary, 'cautiousDowntimeMinutes'>): boolean {
  return summary.cautiousDowntimeMinutes <= budgetMinutesOf(target) + 1e-9;
}

function expectedCredits({ credits, fee }: Plan, { within }: Outlook): number | null {
  if (!fee || !credits?.length) return null;
  return (fee.amount * expectedCreditPercent(credits, (below) => within(budgetMinutesOf(below)))) / 100;
}

function spreadOf(budgetMinutes: number, { within }: Outlook): PlanAnswer['spread'] {
  const bounds = SPREAD_BOUNDS.map((budgets) => budgets * budgetMinutes).filter(
    (bound) => bound < MONTH_MINUTES,
  );
  let below = 0;
  return [...bounds, MONTH_MINUTES].map((upToMinutes) => {
    const share = Math.max(0, within(upToMinutes) - below);
    below += share;
    return { upToMinutes, percent: 100 * share };
  });
}

export function summarize(plan: Plan, outlook: Outlook): PlanSummary {
  const safeMinutes = safeDowntimeMinutes(outlook);
  const cautiousMinutes = cautiousDowntimeMinutes(plan, outlook.downtimeMinutes, safeMinutes);
  return {
    availability: availabilityOf(outlook.downtimeMinutes),
    downtimeMinutes: outlook.downtimeMinutes,
    chance: outlook.chance,
    safeAvailability: availabilityOf(safeMinutes),
    safeDowntimeMinutes: safeMinutes,
    cautiousAvailability: availabilityOf(cautiousMinutes),
    cautiousDowntimeMinutes: cautiousMinutes,
    costPerMonth: costOf(plan.parts),
    expectedCreditsPerMonth: expectedCredits(plan, outlook),
  };
}

/** Evaluates a plan that `parsePlan` has accepted. The same plan always gives the same answer. */
export function answerPlan(plan: Plan, memo = new Memo()): PlanAnswer {
  const outlook = outlookOf(plan, memo);
  const budgetMinutes = budgetMinutesOf(plan.target);
  return {
    target: plan.target,
    budgetMinutes,
    ...summarize(plan, outlook),
    contributors: outlook.contributors,
    spread: spreadOf(budgetMinutes, outlook),
    method: outlook.isSimulated ? 'simulation' : 'formula',
    chanceMargin: outlook.chanceMargin,
  };
}
