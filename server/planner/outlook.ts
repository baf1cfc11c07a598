import type { Contributor } from '../model/api/plan.js';
import { budgetMinutesOf, type Judging, MONTH_MINUTES, monthsIn, type Plan } from '../model/plan/plan.js';
import { countingOf } from './counting.js';
import { meanContributors } from './mean.js';
import { chooseSimulated } from './method.js';
import { type PeriodCauses, periodsWithin, type Within } from './months.js';
import { PeriodRun } from './period-run.js';
import { affordablePeriods, type Memo } from './simulate.js';
import { Sources } from './sources.js';
import { affectsOf, isCoupled, stopShareOf, sum, type System, systemOf } from './system.js';

/** Events to simulate: as a rule, and at most, when the chance is still too uncertain after that. */
const USUAL_WORK = 3e6;
const MOST_WORK = 6e7;
/** Coupled units are simulated together, so no two cells of a grid share a run, and each must begin small. */
const USUAL_COUPLED_PERIODS = 2 ** 14;
/** In points, at 95%. It leaves the promised half point more than three standard errors away. */
const WANTED_MARGIN = 0.3;

interface Spread {
  within: Within;
  /** The percentage of periods that meet the target. */
  chance: number;
  chanceMargin: number;
  isSimulated: boolean;
}

/** What periods under a plan look like. Every answer is read from this. */
export interface Outlook extends Spread {
  /** For a month, whatever the period. */
  downtimeMinutes: number;
  contributors: Contributor[];
  /** `within`, as other terms would judge the same design. */
  withinUnder(judging: Judging): Within;
}

interface Split {
  formula: Omit<PeriodCauses, 'simulated'>;
  simulated: System | null;
}

function split(sources: Sources, memo: Memo): Split {
  const { system } = sources;
  const { periodMinutes, excludeStops } = sources.counting;
  const all = sources.list();
  const stops = sources.countedStops();
  // How many of a month's stops fall into one week has no formula.
  const cutsMonths = periodMinutes < MONTH_MINUTES && stops.some(({ stopMinutes }) => stopMinutes > 0);
  const chosen = memo.rough ? [] : cutsMonths ? 'everything' : chooseSimulated(system, all);
  if (chosen === 'everything') {
    return {
      formula: { units: [], stops: [], periodMinutes, countedMinutes: periodMinutes },
      simulated: system,
    };
  }
  const units = chosen.flatMap((source) => source.units);
  // A month with a rolling update has both its switchover and its risk, so the two are simulated together.
  const atRisk = chosen.flatMap((source) => source.units.filter((unit) => !source.safeToRoll.includes(unit)));
  const windows = system.windows.filter(({ pool }) => pool && atRisk.includes(pool));
  const formula = {
    units: all.filter((source) => !chosen.includes(source)).flatMap(({ counted }) => counted),
    stops: stops
      .filter((window) => !windows.includes(window))
      .map((window) => ({ ...window, stopMinutes: affectsOf(window) * window.stopMinutes })),
    periodMinutes,
    countedMinutes: periodMinutes * (excludeStops ? 1 - stopShareOf(system) : 1),
  };
  return { formula, simulated: units.length > 0 ? { units, windows } : null };
}

/** Each simulated period gives a chance between 0 and `most`, which bounds their variance. */
function marginOf(share: number, most: number, periods: number): number {
  return 196 * Math.sqrt((share * Math.max(0, most - share) + 1 / periods) / periods);
}

function spreadOf(plan: Plan, sources: Sources, memo: Memo): Spread {
  const { formula, simulated } = split(sources, memo);
  const budgetMinutes = budgetMinutesOf(plan.target, plan);
  const byFormula = periodsWithin({ ...formula, simulated: null });
  if (!simulated)
    return { within: byFormula, chance: 100 * byFormula(budgetMinutes), chanceMargin: 0, isSimulated: false };

  const { counting } = sources;
  const run = memo.remember(['periods', simulated, counting], () => new PeriodRun(simulated, counting));
  const periodsFor = (work: number): number => affordablePeriods(simulated, work / monthsIn(plan));
  const isTied = simulated.units.some(isCoupled);
  const mostShare = isTied ? byFormula(budgetMinutes) : 1;
  for (let count = Math.min(isTied ? USUAL_COUPLED_PERIODS : Infinity, periodsFor(USUAL_WORK)); ;) {
    const within = periodsWithin({ ...formula, simulated: run.periods(count) });
    const share = within(budgetMinutes);
    const chanceMargin = marginOf(share, mostShare, count);
    if (chanceMargin <= WANTED_MARGIN || count >= periodsFor(MOST_WORK)) {
      return { within, chance: 100 * share, chanceMargin, isSimulated: true };
    }
    const growth = isTied ? Math.ceil(8 * (chanceMargin / WANTED_MARGIN) ** 2 + 1) / 8 : 2;
    count = Math.min(periodsFor(MOST_WORK), Math.ceil(growth * count));
  }
}

export function outlookOf(plan: Plan, memo: Memo): Outlook {
  const system = systemOf(plan);
  const sources = new Sources(system, countingOf(plan), memo);
  const contributors = meanContributors(plan, sources, memo);
  const spread = spreadOf(plan, sources, memo);
  const known = new Map([[JSON.stringify(sources.counting), spread.within]]);

  function withinUnder({ period, minimumOutage }: Judging): Within {
    const judged = { ...plan, period, minimumOutage };
    const counting = countingOf(judged);
    const key = JSON.stringify(counting);
    if (!known.has(key)) known.set(key, spreadOf(judged, new Sources(system, counting, memo), memo).within);
    return known.get(key)!;
  }

  return {
    ...spread,
    contributors,
    downtimeMinutes: sum(contributors, ({ minutes }) => minutes),
    withinUnder,
  };
}
