// The best that buying replicas can do.
import type { Ceiling, GridCell } from '../model/api/plan.js';
import { MAX_REPLICAS, type Part, type Plan } from '../model/plan/plan.js';
import { isSafe, promisesOf } from './answer.js';
import { planAtCell } from './grid.js';
import { outlookOf } from './outlook.js';
import { planProblems } from './parse-plan.js';
import { changePart, listParts, type PlacedPart } from './parts.js';
import { Memo } from './simulate.js';
import { copyCountOf } from './system.js';

/** More spares are pointless once doubling them saves less than this. */
const WORTHWHILE_MINUTES = 1e-4;

/** A bad release has no replicas to buy. A part that has a role, a price or a count of replicas does. */
export function isHardware(part: Part): boolean {
  return !part.anyOf && (part.role ?? part.replicas ?? part.costPerMonth) !== undefined;
}

export function hardwareOf(plan: Plan): PlacedPart[] {
  return listParts(plan).filter(({ part }) => isHardware(part));
}

/** The plan with as many replicas of one part as still help. None do where failing over is slower than repair. */
function saturate(plan: Plan, { part, path }: PlacedPart): Plan {
  const rough = new Memo(true);
  // Only the outermost part around this one changes, and in a large plan the rest would take all the time.
  const minutesOf = (sized: Plan): number =>
    outlookOf({ ...sized, parts: [sized.parts[path[1] as number]!] }, rough).downtimeMinutes;
  let best = { plan, minutes: minutesOf(plan) };
  for (let added = 1; copyCountOf(part) + added <= MAX_REPLICAS; added *= 2) {
    const larger = changePart(plan, path, (one) => ({ ...one, replicas: copyCountOf(part) + added }));
    if (planProblems(larger).length > 0) break;
    const minutes = minutesOf(larger);
    if (minutes < best.minutes - WORTHWHILE_MINUTES) best = { plan: larger, minutes };
    else if (added > 1) break;
  }
  return best.plan;
}

export function ceilingOf(plan: Plan, grid: GridCell[], memo = new Memo()): Ceiling {
  // Inner parts come first, so that an outer part is judged with the copies that it would really have.
  const largest = hardwareOf(plan).reduceRight(saturate, plan);
  // The least downtime is not always the best chance: a slow failover can break the budget where a repair may not.
  const bestCell = grid
    .filter(({ summary }) => summary)
    .sort((a, b) => b.summary!.chance - a.summary!.chance)[0];
  const sizes = [largest, plan, ...(bestCell ? [planAtCell(plan, bestCell)] : [])];
  const [outlook] = sizes.map((sized) => outlookOf(sized, memo)).sort((a, b) => b.chance - a.chance);
  const summary = promisesOf(largest, outlook!);
  return { ...summary, reachesTarget: isSafe(summary), obstacles: outlook!.contributors };
}
