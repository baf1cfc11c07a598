import type { Contributor } from '../model/api/plan.js';
import { budgetMinutesOf, MONTH_MINUTES, type Plan } from '../model/plan.js';
import { contributorsOf, unitOutages, type UnitOutages } from './long-run.js';
import { chooseSimulated } from './method.js';
import { type MonthCauses, monthsWithin, type Within } from './months.js';
import { affordableMonths, type Memo, simulateMonths } from './simulate.js';
import { stopShareOf, sum, type System, systemOf } from './system.js';

/** Events to simulate: as a rule, and at most, when the chance is still too uncertain after that. */
const USUAL_WORK = 5e6;
const MOST_WORK = 6e7;
/** In points, at 95%. It leaves the promised half point more than three standard errors away. */
const WANTED_MARGIN = 0.3;

/** What months under a plan look like. Every answer is read from this. */
export interface Outlook {
  downtimeMinutes: number;
  contributors: Contributor[];
  within: Within;
  /** The percentage of months that meet the plan's target. */
  chance: number;
  chanceMargin: number;
  isSimulated: boolean;
}

interface Split {
  formula: Omit<MonthCauses, 'simulated'>;
  simulated: System | null;
}

function split(system: System, units: UnitOutages[], excludeStops: boolean, memo: Memo): Split {
  const chosen = memo.rough ? [] : chooseSimulated(system, units);
  if (chosen === 'everything') {
    return { formula: { units: [], stops: [], countedMinutes: MONTH_MINUTES }, simulated: system };
  }
  const formula = {
    units: units.filter((unit) => !chosen.includes(unit)),
    stops: excludeStops ? [] : system.windows,
    countedMinutes: MONTH_MINUTES * (excludeStops ? 1 - stopShareOf(system) : 1),
  };
  const windows = chosen.flatMap(({ state }) => state!.rolls);
  return {
    formula,
    simulated: chosen.length > 0 ? { units: chosen.map(({ unit }) => unit), windows } : null,
  };
}

function marginOf(share: number, months: number): number {
  return 196 * Math.sqrt((share * (1 - share) + 1 / months) / months);
}

export function outlookOf(plan: Plan, memo: Memo): Outlook {
  const system = systemOf(plan.parts);
  const excludeStops = Boolean(plan.excludeMaintenance);
  const units = unitOutages(system, memo);
  const contributors = contributorsOf(system, units, excludeStops);
  const mean = { contributors, downtimeMinutes: sum(contributors, ({ minutes }) => minutes) };
  const { formula, simulated } = split(system, units, excludeStops, memo);

  const judge = (months: Float64Array | null): Outlook => {
    const within = monthsWithin({ ...formula, simulated: months });
    const share = within(budgetMinutesOf(plan.target));
    const chanceMargin = months ? marginOf(share, months.length) : 0;
    return { ...mean, within, chance: 100 * share, chanceMargin, isSimulated: months !== null };
  };
  if (!simulated) return judge(null);
  const run = (work: number): Outlook => {
    const count = affordableMonths(simulated, work);
    const key = ['months', simulated, count, excludeStops];
    return judge(memo.remember(key, () => simulateMonths(simulated, count, excludeStops)));
  };
  const usual = run(USUAL_WORK);
  if (usual.chanceMargin <= WANTED_MARGIN) return usual;
  return run(Math.min(MOST_WORK, 2 * USUAL_WORK * (usual.chanceMargin / WANTED_MARGIN) ** 2));
}
