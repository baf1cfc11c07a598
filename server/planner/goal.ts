// What advice aims for: first a target that is met if the plan's numbers are right, then one that can be promised.
import type { PlanSummary } from '../model/api/plan.js';
import type { Plan } from '../model/plan/plan.js';
import { canPromise, isSafe, promisesOf } from './answer.js';
import type { Outlook } from './outlook.js';

export interface Goal {
  isMetBy(outlook: Outlook): boolean;
  isMetIn(summary: PlanSummary): boolean;
}

const SAFE: Goal = { isMetBy: isSafe, isMetIn: isSafe };

/** Null for a plan whose target can be promised as it is. */
export function nextGoal(plan: Plan, outlook: Outlook): Goal | null {
  const cautious: Goal = {
    isMetBy: (changed) => isSafe(changed) && canPromise(plan, promisesOf(plan, changed)),
    isMetIn: (summary) => isSafe(summary) && canPromise(plan, summary),
  };
  return [SAFE, cautious].find((goal) => !goal.isMetBy(outlook)) ?? null;
}
