// The cheapest ways to the target: by buying, by building, and by both where it takes both.
import type { Advice, Change, GridCell } from '../model/api/plan.js';
import type { Plan } from '../model/plan/plan.js';
import { isSafe, summarize } from './answer.js';
import { type Goal, nextGoal } from './goal.js';
import { planAtCell } from './grid.js';
import { engineeringLevers, hardwareLevers, type Lever } from './levers.js';
import { outlookOf } from './outlook.js';
import { changePart, costOf, listParts } from './parts.js';
import { applySetting, Search, type Setting, type Trial } from './search.js';
import { Memo } from './simulate.js';
import { copyCountOf, sum } from './system.js';

/** In a large plan, only the levers of the parts that lose the most time are tried. */
const MAX_LEVERS = 32;
const LEAST_LEVERS = 3;
/** Each try evaluates the whole plan, so the search keeps levers × parts below this. */
const MAX_SEARCH_SIZE = 400;

function mostPromising(plan: Plan, levers: Lever[]): Lever[] {
  const { contributors } = outlookOf(plan, new Memo(true));
  const parts = listParts(plan);
  const rankOf = ({ path }: Lever): number => {
    const around = parts.filter((placed) => placed.path.every((step, at) => step === path[at]));
    const rank = contributors.findIndex(({ part }) => around.some((placed) => placed.part.name === part));
    return rank < 0 ? contributors.length : rank;
  };
  const ranks = new Map(levers.map((lever) => [lever, rankOf(lever)]));
  const count = Math.min(MAX_LEVERS, Math.max(LEAST_LEVERS, Math.floor(MAX_SEARCH_SIZE / parts.length)));
  return levers.toSorted((a, b) => ranks.get(a)! - ranks.get(b)!).slice(0, count);
}

function changesOf(plan: Plan, setting: Setting): Change[] {
  const changes: Change[] = [];
  const paths = listParts(plan).map(({ path }) => path.join());
  const placeOf = ({ path }: Lever): number => paths.indexOf(path.join());
  for (const [lever, notch] of [...setting].sort(([a], [b]) => placeOf(a) - placeOf(b))) {
    if (notch === 0) continue;
    changePart(plan, lever.path, (part) => {
      changes.push({ kind: lever.kind, description: lever.describe(part, lever.apply(part, notch)) });
      return part;
    });
  }
  return changes.sort((a, b) => b.kind.localeCompare(a.kind));
}

function adviceOf(plan: Plan, trial: Trial): Advice {
  const changes = changesOf(plan, trial.setting);
  const kinds = new Set(changes.map(({ kind }) => kind));
  return {
    kind: kinds.size === 1 ? changes[0]!.kind : 'both',
    changes,
    reachesTarget: isSafe(trial.outlook),
    extraCostPerMonth: costOf(trial.plan.parts) - costOf(plan.parts),
    summary: summarize(trial.plan, trial.outlook),
    plan: trial.plan,
  };
}

/** The cheapest safe cell of the grid that takes no replica away. It may beat a search by steps. */
function cheapestCell(plan: Plan, grid: GridCell[], levers: Lever[], goal: Goal): Setting | undefined {
  const settingAt = (cell: GridCell): Setting => {
    const sizes = new Map(
      listParts(planAtCell(plan, cell)).map(({ part, path }) => [path.join(), copyCountOf(part)]),
    );
    const present = new Map(listParts(plan).map(({ part, path }) => [path.join(), copyCountOf(part)]));
    return new Map(
      levers.map((lever) => [lever, sizes.get(lever.path.join())! - present.get(lever.path.join())!]),
    );
  };
  return grid
    .filter(({ summary }) => summary && goal.isMetIn(summary))
    .map(settingAt)
    .filter((setting) => [...setting.values()].every((notch) => notch >= 0))
    .sort((a, b) => costOf(applySetting(plan, a).parts) - costOf(applySetting(plan, b).parts))[0];
}

function bestPurchase(plan: Plan, grid: GridCell[], search: Search): Trial {
  const levers = hardwareLevers(plan);
  const cell = cheapestCell(plan, grid, levers, search.goal);
  const trials = [search.run(mostPromising(plan, levers)), ...(cell ? [search.run([], cell)] : [])];
  const safe = trials.filter(({ outlook }) => search.goal.isMetBy(outlook));
  return safe.sort((a, b) => costOf(a.plan.parts) - costOf(b.plan.parts))[0] ?? trials[0]!;
}

function effortOf({ setting }: Trial): number {
  return sum([...setting], ([lever, notch]) => (lever.kind === 'engineering' ? notch : 0));
}

/** Empty for a plan that can promise its target as it is. An option that falls short is the closest that the search found. */
export function adviceFor(plan: Plan, grid: GridCell[], memo = new Memo()): Advice[] {
  const goal = nextGoal(plan, outlookOf(plan, memo));
  if (!goal) return [];
  const search = new Search(plan, memo, goal);
  const buy = bestPurchase(plan, grid, search);
  const tactics = engineeringLevers(plan);
  const build = search.run(mostPromising(plan, tactics));
  const options = [buy, build].map((trial) => adviceOf(plan, trial));
  if (!goal.isMetBy(buy.outlook) && options[0]!.changes.length > 0) {
    // Rolling updates and a second replica are each useless without the other, so hardware stays on offer.
    const both = search.run([...mostPromising(buy.plan, tactics), ...buy.setting.keys()], buy.setting);
    const savesWork =
      !goal.isMetBy(build.outlook) || (goal.isMetBy(both.outlook) && effortOf(both) < effortOf(build));
    const advice = adviceOf(plan, both);
    if (advice.kind === 'both' && savesWork) options.push(advice);
  }
  return options.filter(({ changes }) => changes.length > 0);
}
