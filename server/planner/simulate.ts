// Seeded simulation, for the parts of a plan that the formulas do not fit.
import { MONTH_MINUTES } from '../model/plan.js';
import { MINUTE_MS } from '../model/time.js';
import { type PoolProcess, SystemProcess } from './processes.js';
import { eventsPerMonth, type Pool, type System, systemsWithin, type Window } from './system.js';

/** Enough for a standard error of 0.14 points on a chance of a half. */
const FULL_MONTHS = 2 ** 17;
const LEAST_MONTHS = 64;
/** The first months are dropped, so that who serves no longer depends on the order of the list. */
const WARM_UP_MONTHS = 24;
/** Beyond this, the clock would lose the digits of a short failover. */
const MAX_OBSERVED_MONTHS = 2 ** 24;
const FAILOVER_WORK = 1.5e6;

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

/** The months that `work` events pay for: a power of two, so that similar plans run the very same months. */
export function affordableMonths(system: System, work: number, most = FULL_MONTHS): number {
  const systems = systemsWithin(system);
  const widths = systems.flatMap(({ units }) => [
    units.length,
    ...units.map((unit) => (unit.kind === 'pool' ? unit.copies.length : 1)),
  ]);
  // Each event scans its siblings for the next one, and each schedule wakes at least once a month.
  const schedules = systems.filter(({ windows }) => windows.length > 0).length;
  const workPerMonth = (eventsPerMonth(system) + schedules) * (1 + Math.max(...widths) / 16);
  return Math.min(most, Math.max(LEAST_MONTHS, 2 ** Math.floor(Math.log2(work / workPerMonth))));
}

/** The minutes down in each of `count` months, in ascending order. */
export function simulateMonths(system: System, count: number, excludeStops: boolean): Float64Array {
  const process = new SystemProcess(system, '');
  const months = new Float64Array(count);
  for (let month = -WARM_UP_MONTHS, now = 0; month < count; month++) {
    const end = now + MONTH_MINUTES;
    let downMinutes = 0;
    while (now < end) {
      const until = Math.min(process.next, end);
      if (process.down && !(excludeStops && process.schedule.stopped)) downMinutes += until - now;
      now = until;
      if (now < end) process.step();
    }
    // The clock's rounding must not push a month that spends its budget exactly over it.
    if (month >= 0) months[month] = Math.round(downMinutes * MINUTE_MS) / MINUTE_MS;
  }
  return months.sort();
}

interface ObservedFailovers {
  count: number;
  perMinute: number;
  /** Of the time that failovers take, the share in which the pool was not down anyway. */
  exposedShare: number;
}

/** Runs a pool for a fixed amount of work, however many years that covers. */
export function observeFailovers(pool: Pool, rolls: Window[]): ObservedFailovers {
  const system = { units: [pool], windows: rolls };
  const minutes = affordableMonths(system, FAILOVER_WORK, MAX_OBSERVED_MONTHS) * MONTH_MINUTES;
  const process = new SystemProcess(system, '');
  const running = process.units[0] as PoolProcess;
  let exposedMinutes = 0;
  for (let now = 0; process.next < minutes; process.step()) {
    if (running.down && !running.lacksCopies) exposedMinutes += process.next - now;
    now = process.next;
  }
  return {
    count: running.failoverCount,
    perMinute: running.failoverCount / minutes,
    exposedShare: running.failoverMinutes > 0 ? exposedMinutes / running.failoverMinutes : 1,
  };
}
