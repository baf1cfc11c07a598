import type { PlanAnswer, PlanSummary } from '../model/api/plan.js';
import {
  availabilityOf,
  budgetMinutesOf,
  monthsIn,
  periodMinutesOf,
  periodOf,
  type Plan,
  SAFE_CHANCE,
} from '../model/plan/plan.js';
import { expectedCreditsPerMonth } from './credits.js';
import { type Outlook, outlookOf } from './outlook.js';
import { costOf } from './parts.js';
import { Memo } from './simulate.js';
import { warningsOf } from './warnings.js';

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

function safeDowntimeMinutes(plan: Plan, { within, downtimeMinutes }: Outlook): number {
  const isEnough = (ticks: number): boolean => isSafe({ chance: 100 * within(ticks / TICKS_PER_MINUTE) });
  if (isEnough(0)) return 0;
  let [low, high] = [0, Math.ceil(2 * downtimeMinutes * monthsIn(plan) * TICKS_PER_MINUTE) + 1];
  while (!isEnough(high)) [low, high] = [high, 2 * high];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return Math.min(periodMinutesOf(plan), high / TICKS_PER_MINUTE);
}

/** What to promise. Outages to come are not those that were planned for, so the safe figure alone is too bold. */
function cautiousDowntimeMinutes(plan: Plan, meanMinutes: number, safeMinutes: number): number {
  const { history } = plan;
  const minutes = history
    ? history.promiseMinutes * (meanMinutes / history.modelMinutes)
    : CAUTION_FACTOR * Math.max(safeMinutes, meanMinutes * monthsIn(plan));
  return Math.min(periodMinutesOf(plan), Math.max(LEAST_CAUTIOUS_MINUTES, minutes));
}

/** Whether the cautious promise reaches the plan's target. */
export function canPromise(plan: Plan, summary: Pick<PlanSummary, 'cautiousDowntimeMinutes'>): boolean {
  return summary.cautiousDowntimeMinutes <= budgetMinutesOf(plan.target, plan) + 1e-9;
}

function spreadOf(budgetMinutes: number, periodMinutes: number, { within }: Outlook): PlanAnswer['spread'] {
  const bounds = SPREAD_BOUNDS.map((budgets) => budgets * budgetMinutes).filter(
    (bound) => bound < periodMinutes,
  );
  let below = 0;
  return [...bounds, periodMinutes].map((upToMinutes) => {
    const share = Math.max(0, within(upToMinutes) - below);
    below += share;
    return { upToMinutes, percent: 100 * share };
  });
}

/** The summary without its money, which takes long with many contracts. */
export function promisesOf(
  plan: Plan,
  outlook: Outlook,
): Omit<PlanSummary, 'costPerMonth' | 'expectedCreditsPerMonth'> {
  const safeMinutes = safeDowntimeMinutes(plan, outlook);
  const cautiousMinutes = cautiousDowntimeMinutes(plan, outlook.downtimeMinutes, safeMinutes);
  return {
    availability: availabilityOf(outlook.downtimeMinutes),
    downtimeMinutes: outlook.downtimeMinutes,
    chance: outlook.chance,
    safeAvailability: availabilityOf(safeMinutes, plan),
    safeDowntimeMinutes: safeMinutes,
    cautiousAvailability: availabilityOf(cautiousMinutes, plan),
    cautiousDowntimeMinutes: cautiousMinutes,
  };
}

export function summarize(plan: Plan, outlook: Outlook): PlanSummary {
  return {
    ...promisesOf(plan, outlook),
    costPerMonth: costOf(plan),
    expectedCreditsPerMonth: expectedCreditsPerMonth(plan, outlook),
  };
}

/** Evaluates a plan that `parsePlan` has accepted. The same plan always gives the same answer. */
export function answerPlan(plan: Plan, memo = new Memo()): PlanAnswer {
  const outlook = outlookOf(plan, memo);
  const budgetMinutes = budgetMinutesOf(plan.target, plan);
  return {
    target: plan.target,
    period: periodOf(plan),
    budgetMinutes,
    ...summarize(plan, outlook),
    contributors: outlook.contributors,
    spread: spreadOf(budgetMinutes, periodMinutesOf(plan), outlook),
    method: outlook.isSimulated ? 'simulation' : 'formula',
    chanceMargin: outlook.chanceMargin,
    warnings: warningsOf(plan),
  };
}
