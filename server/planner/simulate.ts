// Seeded simulation, for the parts of a plan that the formulas do not fit.
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { type PoolProcess, SystemProcess } from './processes.js';
import { eventsPerMonth, type Pool, type System, systemsWithin, type Window } from './system.js';

/** Enough for a standard error of 0.14 points on a chance of a half. */
export const FULL_PERIODS = 2 ** 17;
const LEAST_PERIODS = 64;
/** Beyond this, the clock would lose the digits of a short failover. */
export const MAX_OBSERVED_MONTHS = 2 ** 24;
const FAILOVER_WORK = 3e6;
/** Enough for a standard error of 0.2% on their rate. */
const ENOUGH_FAILOVERS = 250_000;

/** Simulations already run, so that the cells of a grid and the steps of advice share them. */
export class Memo {
  private readonly values = new Map<string, unknown>();

  /** `rough` skips simulation altogether, for a search that checks its result afterwards. */
  constructor(readonly rough = false) {}

  remember<Value>(key: unknown, compute: () => Value): Value {
    const text = JSON.stringify(key);
    if (!this.values.has(text)) this.values.set(text, compute());
    return this.values.get(text) as Value;
  }
}

/** The periods that `work` events pay for: a power of two, so that similar plans run the very same ones. */
export function affordablePeriods(system: System, work: number, most = FULL_PERIODS): number {
  const systems = systemsWithin(system);
  const widths = systems.flatMap(({ units }) => [
    units.length,
    ...units.map((unit) => (unit.kind === 'pool' ? unit.copies.length : 1)),
  ]);
  // Each event scans its siblings for the next one, and each schedule wakes at least once a month.
  const schedules = systems.filter(({ windows }) => windows.length > 0).length;
  const workPerMonth = (eventsPerMonth(system) + schedules) * (1 + Math.max(...widths) / 16);
  return Math.min(most, Math.max(LEAST_PERIODS, 2 ** Math.floor(Math.log2(work / workPerMonth))));
}

/** The time covered by spans that come in the order of their starts. */
class Cover {
  minutes = 0;
  private until = 0;

  add(start: number, end: number): void {
    if (end <= this.until) return;
    this.minutes += end - Math.max(start, this.until);
    this.until = end;
  }
}

interface SampledFailovers {
  count: number;
  perMinute: number;
  /** Of the time that failovers take, the share in which the pool was not down anyway. */
  exposedShare: number;
}

/** Runs a pool until it has failed over often enough or the work is spent, however many years that covers. */
export function sampleFailovers(pool: Pool, rolls: Window[]): SampledFailovers {
  const system = { units: [pool], windows: rolls };
  const untilMinutes = affordablePeriods(system, FAILOVER_WORK, MAX_OBSERVED_MONTHS) * MONTH_MINUTES;
  const process = new SystemProcess(system, '');
  const running = process.units.processes[0] as PoolProcess;
  const [down, short] = [new Cover(), new Cover()];
  while (process.next < untilMinutes && running.failoverCount < ENOUGH_FAILOVERS) {
    const start = process.next;
    down.add(start, process.step());
    short.add(start, running.shortUntil);
  }
  const { failoverCount, failoverMinutes } = running;
  return {
    count: failoverCount,
    perMinute: failoverCount / Math.min(process.next, untilMinutes),
    exposedShare: failoverMinutes > 0 ? (down.minutes - short.minutes) / failoverMinutes : 1,
  };
}
