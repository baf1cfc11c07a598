import type { PlanAnalysis } from '../model/api/plan.js';
import type { Plan } from '../model/plan/plan.js';
import { adviceFor } from './advice.js';
import { answerPlan } from './answer.js';
import { ceilingOf } from './ceiling.js';
import { gridOf } from './grid.js';
import { placementNotes } from './placement.js';
import { Memo } from './simulate.js';

/** Every answer for a plan that `parsePlan` has accepted. */
export function analyzePlan(plan: Plan): PlanAnalysis {
  const memo = new Memo();
  const grid = gridOf(plan, memo);
  return {
    ...answerPlan(plan, memo),
    grid,
    ceiling: ceilingOf(plan, grid, memo),
    advice: adviceFor(plan, grid, memo),
    placement: placementNotes(plan),
  };
}
