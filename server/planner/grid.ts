import type { GridCell } from '../model/api/plan.js';
import type { PartRole, Plan } from '../model/plan/plan.js';
import { summarize } from './answer.js';
import { outlookOf } from './outlook.js';
import { planProblems } from './parse-plan.js';
import { partWithRole, withReplicas } from './parts.js';
import { Memo } from './simulate.js';

const GRID_REPLICAS: Record<PartRole, number[]> = { web: [1, 2, 3, 4, 5, 6], database: [1, 2, 3, 4] };

export function planAtCell(plan: Plan, { web, database }: Pick<GridCell, PartRole>): Plan {
  const sized = web === null ? plan : withReplicas(plan, 'web', web);
  return database === null ? sized : withReplicas(sized, 'database', database);
}

/** Row by row of web replicas. Empty if no part has a role. */
export function gridOf(plan: Plan, memo = new Memo()): GridCell[] {
  const axis = (role: PartRole): (number | null)[] =>
    partWithRole(plan, role) ? GRID_REPLICAS[role] : [null];
  return axis('web')
    .flatMap((web) => axis('database').map((database) => ({ web, database })))
    .filter(({ web, database }) => web !== null || database !== null)
    .map((cell) => {
      const sized = planAtCell(plan, cell);
      const isPossible = planProblems(sized).length === 0;
      return { ...cell, summary: isPossible ? summarize(sized, outlookOf(sized, memo)) : null };
    });
}
