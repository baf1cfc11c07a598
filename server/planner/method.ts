// Chooses what the formula for a month's downtime may cover. It assumes that outages come one at a time and
// independently. The thresholds were set against plain simulation: see test/planner/reference.ts.
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { crowdingOf, hasPatternedStops, type PoolState } from './failover.js';
import type { UnitOutages } from './long-run.js';
import { failuresPerUpMinute, fromFixed } from './outages.js';
import { isUniform, type Pool, stopShareOf, sum, type System, systemsWithin, type Unit } from './system.js';

/** The share of time that causes may be down before their overlaps show in the chance. */
const MAX_OVERLAPPING_SHARE = 0.004;
/** The share of months in which the formula may misjudge how a pool's outages go together. */
const MAX_MISJUDGED_SHARE = 0.004;

/** How long the slowest repair in a pool has left, on average, at a moment when it is going on. */
function lingeringMinutes({ copies }: Pool): number {
  const systems = [...new Set(copies)].flatMap(systemsWithin);
  const repairs = systems
    .flatMap(({ units }) => units)
    .map((unit) => (unit.kind === 'pool' ? 0 : (unit.mttrMinutes * (1 + unit.repairSpread ** 2)) / 2));
  const stops = systems.flatMap(({ windows }) => windows.map(({ stopMinutes }) => stopMinutes));
  return Math.max(...repairs, ...stops);
}

/** Whether a copy can be away for a set time. A shortage can then have that length exactly, which a lattice blurs. */
function hasSetAbsences({ pool, rolls }: PoolState): boolean {
  const units = [...new Set(pool.copies)].flatMap(systemsWithin).flatMap((system) => system.units);
  const isSet = (unit: Unit): boolean =>
    unit.kind === 'pool' ? unit.failovers.length > 0 : unit.repairSpread === 0;
  return rolls.length > 0 || hasPatternedStops(pool) || units.some(isSet);
}

/** Roughly, the chance that a shortage comes with another outage, as one broken copy lies behind both. */
function shortageClustering(state: PoolState): number {
  const { pool, copies, rolls } = state;
  if (rolls.length > 0 && copies.length > 2) return 1;
  const triggersPerMinute =
    sum(copies, failuresPerUpMinute) + sum(rolls, (roll) => roll.perMonth) / MONTH_MINUTES;
  return Math.min(
    1,
    2 * triggersPerMinute * lingeringMinutes(pool) +
      (pool.failovers.length > 0 || hasSetAbsences(state) ? 0.5 : 0),
  );
}

/** How far the number of failovers in a month is from a Poisson count. */
function failoverClustering(state: PoolState): number {
  const { pool } = state;
  return !isUniform(pool) || hasPatternedStops(pool) ? 1 : Math.min(1, crowdingOf(state));
}

function clusters({ state, all, fixed }: UnitOutages): boolean {
  if (!state) return false;
  const monthsWith = (perMinute: number): number => Math.min(1, perMinute * MONTH_MINUTES);
  const misjudged =
    monthsWith(state.shortage.perMinute) * shortageClustering(state) +
    monthsWith(fromFixed(fixed).perMinute) * failoverClustering(state);
  return misjudged > MAX_MISJUDGED_SHARE || all.down > MAX_OVERLAPPING_SHARE;
}

/** The units to simulate, or `'everything'` when so much is down that causes overlap. */
export function chooseSimulated(system: System, units: UnitOutages[]): UnitOutages[] | 'everything' {
  const clustered = units.filter(clusters);
  const shares = units.filter((unit) => !clustered.includes(unit)).map(({ all }) => all.down);
  shares.push(sum(clustered, ({ all }) => all.down));
  const stopShare = stopShareOf(system);
  // The largest cause is handled exactly, unless it is maintenance, which the formula only adds on.
  const overlapping = sum(shares, (share) => share) - Math.max(...shares) + stopShare;
  return overlapping > MAX_OVERLAPPING_SHARE ? 'everything' : clustered;
}
