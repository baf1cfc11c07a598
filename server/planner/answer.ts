import type { PlanAnswer, PlanSummary } from '../model/api/plan.js';
import {
  availabilityOf,
  budgetMinutesOf,
  MONTH_MINUTES,
  type Plan,
  SAFE_CHANCE,
} from '../model/plan/plan.js';
import { type Outlook, outlookOf } from './outlook.js';
import { costOf } from './parts.js';
import { Memo } from './simulate.js';

/** The achievable downtime is found to a tenth of a second. */
const TICKS_PER_MINUTE = 600;
/** The bounds of the spread, in budgets. */
const SPREAD_BOUNDS = [0.25, 0.5, 0.75, 1, 1.5, 2, 4, 8];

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

/** A month owes the highest of the tiers that it missed. */
function expectedCredits({ credits, fee }: Plan, { within }: Outlook): number | null {
  if (!fee || !credits?.length) return null;
  let [percent, owedAbove] = [0, 0];
  for (const tier of credits.toSorted((a, b) => b.below - a.below)) {
    if (tier.percent <= owedAbove) continue;
    percent += (tier.percent - owedAbove) * (1 - within(budgetMinutesOf(tier.below)));
    owedAbove = tier.percent;
  }
  return (fee.amount * percent) / 100;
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
  return {
    availability: availabilityOf(outlook.downtimeMinutes),
    downtimeMinutes: outlook.downtimeMinutes,
    chance: outlook.chance,
    safeAvailability: availabilityOf(safeMinutes),
    safeDowntimeMinutes: safeMinutes,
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
