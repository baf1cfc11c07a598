import type { Contributor } from '../model/api/plan.js';
import { budgetMinutesOf, MONTH_MINUTES, type Plan } from '../model/plan/plan.js';
import { contributorsOf, unitOutages, type UnitOutages } from './long-run.js';
import { chooseSimulated } from './method.js';
import { type MonthCauses, monthsWithin, type Within } from './months.js';
import { affordableMonths, type Memo, MonthRun } from './simulate.js';
import { stopShareOf, sum, type System, systemOf } from './system.js';

/** Events to simulate: as a rule, and at most, when the chance is still too uncertain after that. */
const USUAL_WORK = 3e6;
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
  // A month with a rolling update has both its switchover and its risk, so the two are simulated together.
  const windows = system.windows.filter(({ pool }) => chosen.some(({ unit }) => unit === pool));
  const formula = {
    units: units.filter((unit) => !chosen.includes(unit)),
    stops: excludeStops ? [] : system.windows.filter((window) => !windows.includes(window)),
    countedMinutes: MONTH_MINUTES * (excludeStops ? 1 - stopShareOf(system) : 1),
  };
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
  const run = memo.remember(['months', simulated, excludeStops], () => new MonthRun(simulated, excludeStops));
  const mostMonths = affordableMonths(simulated, MOST_WORK);
  for (let count = affordableMonths(simulated, USUAL_WORK); ; count *= 2) {
    const outlook = judge(run.months(count));
    if (outlook.chanceMargin <= WANTED_MARGIN || count >= mostMonths) return outlook;
  }
}
