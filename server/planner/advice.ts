// The cheapest ways to the target: by buying, by building, and by both where it takes both.
import type { Advice, Change, GridCell, PlanSummary } from '../model/api/plan.js';
import type { Plan } from '../model/plan/plan.js';
import { isSafe, summarize } from './answer.js';
import { expectedCreditsPerMonth } from './credits.js';
import { nextGoal } from './goal.js';
import { planAtCell } from './grid.js';
import { engineeringLevers, type Lever, replicaLevers, zoneLevers } from './levers.js';
import { outlookOf } from './outlook.js';
import { costOf, listParts } from './parts.js';
import { attempt, Search, type Setting, type Trial } from './search.js';
import { Memo } from './simulate.js';
import { copyCountOf, sum } from './system.js';
import { listed } from './warnings.js';

/** In a large plan, only the levers of the parts that lose the most time are tried. */
const MAX_LEVERS = 32;
const LEAST_LEVERS = 3;
/** Each try evaluates the whole plan, so the search keeps levers × parts below this. */
const MAX_SEARCH_SIZE = 400;
/** A purchase is advised for the money alone if it lowers cost and credits together by this share. */
const LEAST_SAVING = 0.02;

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

function purchasesOf(plan: Plan, changed: Plan): string[] {
  const after = listParts(changed).map(({ part }) => part);
  const pairs = listParts(plan).map(({ part }, at) => ({ was: part, is: after[at]! }));
  const moved = pairs.filter(({ was, is }) => was.across?.length !== is.across?.length).map(({ is }) => is);
  const zones = moved[0]?.across;
  return [
    ...pairs
      .filter(({ was, is }) => copyCountOf(was) !== copyCountOf(is))
      .map(({ was, is }) => `Run ${is.replicas} replicas of ${was.name}, up from ${copyCountOf(was)}`),
    ...(zones
      ? [`Spread ${listed(moved.map(({ name }) => name))} over ${zones.length} zones: ${listed(zones)}`]
      : []),
  ];
}

function changesOf(plan: Plan, trial: Trial): Change[] {
  const paths = listParts(plan).map(({ path }) => path.join());
  const placeOf = ({ path }: Lever): number => paths.indexOf(path.join());
  const work = [...trial.setting]
    .sort(([a], [b]) => placeOf(a) - placeOf(b))
    .flatMap(([lever, notch]) => (notch > 0 && lever.describe ? lever.describe(notch) : []));
  return [
    ...purchasesOf(plan, trial.plan).map((description): Change => ({ kind: 'hardware', description })),
    ...work.map((description): Change => ({ kind: 'engineering', description })),
  ];
}

/** `credits` are those that the plan expects as it is. */
function adviceOf(plan: Plan, credits: number | null, trial: Trial): Advice {
  const changes = changesOf(plan, trial);
  const kinds = new Set(changes.map(({ kind }) => kind));
  const summary = summarize(trial.plan, trial.outlook);
  return {
    kind: kinds.size === 1 ? changes[0]!.kind : 'both',
    changes,
    reachesTarget: isSafe(trial.outlook),
    extraCostPerMonth: costOf(trial.plan) - costOf(plan),
    creditsSavedPerMonth: credits === null ? null : credits - summary.expectedCreditsPerMonth!,
    summary,
    plan: trial.plan,
  };
}

/** The cells of the grid that take no replica away. */
function largerCells(
  plan: Plan,
  grid: GridCell[],
  levers: Lever[],
): { setting: Setting; summary: PlanSummary }[] {
  const sizesOf = (sized: Plan): Map<string, number> =>
    new Map(listParts(sized).map(({ part, path }) => [path.join(), copyCountOf(part)]));
  const present = sizesOf(plan);
  return grid.flatMap((cell) => {
    const sizes = sizesOf(planAtCell(plan, cell));
    const setting = new Map(
      levers.map((lever) => [lever, sizes.get(lever.path.join())! - present.get(lever.path.join())!]),
    );
    return cell.summary && [...setting.values()].every((notch) => notch >= 0)
      ? { setting, summary: cell.summary }
      : [];
  });
}

function bestPurchase(plan: Plan, grid: GridCell[], search: Search): Trial {
  const levers = replicaLevers(plan);
  // The cheapest safe cell may beat a search by steps.
  const [cell] = largerCells(plan, grid, levers)
    .filter(({ summary }) => search.goal.isMetIn(summary))
    .sort((a, b) => a.summary.costPerMonth - b.summary.costPerMonth);
  const trials = [
    search.run([...mostPromising(plan, levers), ...zoneLevers(plan)]),
    ...(cell ? [search.run([], cell.setting)] : []),
  ];
  const safe = trials.filter(({ outlook }) => search.goal.isMetBy(outlook));
  return safe.sort((a, b) => costOf(a.plan) - costOf(b.plan))[0] ?? trials[0]!;
}

const totalOf = (summary: PlanSummary): number => summary.costPerMonth + summary.expectedCreditsPerMonth!;

/** The purchase whose cost and credits together are lowest, whatever the target. */
function bestBargain(plan: Plan, grid: GridCell[], memo: Memo): Trial | undefined {
  const [cell] = largerCells(plan, grid, replicaLevers(plan)).sort(
    (a, b) => totalOf(a.summary) - totalOf(b.summary),
  );
  const sized: Setting = cell?.setting ?? new Map();
  const spread = zoneLevers(plan).flatMap((lever) =>
    Array.from({ length: lever.notches }, (_, at) => new Map(sized).set(lever, at + 1)),
  );
  return [sized, ...spread]
    .flatMap((setting) => attempt(plan, setting, memo) ?? [])
    .map((trial) => ({ trial, total: totalOf(summarize(trial.plan, trial.outlook)) }))
    .sort((a, b) => a.total - b.total)[0]?.trial;
}

function effortOf({ setting }: Trial): number {
  return sum([...setting], ([lever, notch]) => (lever.kind === 'engineering' ? notch : 0));
}

/** An option that falls short is the closest that the search found. */
function waysToGoal(plan: Plan, grid: GridCell[], search: Search): Trial[] {
  const { goal } = search;
  const buy = bestPurchase(plan, grid, search);
  const tactics = engineeringLevers(plan);
  const build = search.run(mostPromising(plan, tactics));
  if (goal.isMetBy(buy.outlook) || changesOf(plan, buy).length === 0) return [buy, build];
  // Rolling updates and a second replica are each useless without the other, so hardware stays on offer.
  const both = search.run([...mostPromising(buy.plan, tactics), ...buy.setting.keys()], buy.setting);
  const savesWork =
    !goal.isMetBy(build.outlook) || (goal.isMetBy(both.outlook) && effortOf(both) < effortOf(build));
  const takesBoth = new Set(changesOf(plan, both).map(({ kind }) => kind)).size > 1;
  return takesBoth && savesWork ? [buy, build, both] : [buy, build];
}

/** Empty for a plan that can promise its target as it is, unless a purchase would save more in credits than it costs. */
export function adviceFor(plan: Plan, grid: GridCell[], memo = new Memo()): Advice[] {
  const outlook = outlookOf(plan, memo);
  const credits = expectedCreditsPerMonth(plan, outlook);
  const goal = nextGoal(plan, outlook);
  const options = (goal ? waysToGoal(plan, grid, new Search(plan, memo, goal)) : [])
    .map((trial) => adviceOf(plan, credits, trial))
    .filter(({ changes }) => changes.length > 0);
  const bargain = credits !== null && bestBargain(plan, grid, memo);
  if (!bargain) return options;
  const advice = adviceOf(plan, credits, bargain);
  const purchases = options.filter(({ kind }) => kind === 'hardware').map(({ summary }) => totalOf(summary));
  const isBetter =
    totalOf(advice.summary) < (1 - LEAST_SAVING) * Math.min(costOf(plan) + credits, ...purchases);
  return isBetter ? [...options, advice] : options;
}
