// Chooses what the formula for a period's downtime may cover. It assumes that outages come one at a time and
// independently. The thresholds were set against plain simulation: see test/planner/reference.ts.
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { crowdingOf, hasPatternedStops, type PoolState } from './failover.js';
import type { UnitOutages } from './long-run.js';
import { type Cause, failuresPerUpMinute, fromFixed } from './outages.js';
import { isUniform, type Pool, stopShareOf, sum, type System, systemsWithin, type Unit } from './system.js';

/** The share of time that causes may be down before their overlaps show in the chance. */
const MAX_OVERLAPPING_SHARE = 0.004;
/** The share of periods in which the formula may misjudge how a pool's outages go together. */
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
export function shortageClustering(state: PoolState): number {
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

/** Roughly, the share of periods in which the formula misjudges how a unit's outages go together. */
export function misjudgedShareOf({ state, fixed }: UnitOutages, periodMinutes: number): number {
  if (!state) return 0;
  const periodsWith = (perMinute: number): number => Math.min(1, perMinute * periodMinutes);
  return (
    periodsWith(state.shortage.perMinute) * shortageClustering(state) +
    periodsWith(fromFixed(fixed).perMinute) * failoverClustering(state)
  );
}

/** Units that fail independently of all others: one, or all that shared causes tie together. */
export interface Source {
  units: Unit[];
  /** Its outages as the plan counts them. */
  counted: Cause[];
  /** The share of time down, whether or not it counts. */
  down: number;
  /** Whether the formula holds however much of the time it is down, as for a component that counts in full. */
  isExact: boolean;
  misjudgedShare: number;
  /** Its pools whose rolling maintenance is as good as free of risk. */
  safeToRoll: Unit[];
}

function clusters({ misjudgedShare, down, isExact }: Source): boolean {
  return !isExact && (misjudgedShare > MAX_MISJUDGED_SHARE || down > MAX_OVERLAPPING_SHARE);
}

/** The sources to simulate, or `'everything'` when so much is down that causes overlap. */
export function chooseSimulated(system: System, sources: Source[]): Source[] | 'everything' {
  const clustered = sources.filter(clusters);
  const shares = sources.filter((source) => !clustered.includes(source)).map(({ down }) => down);
  shares.push(sum(clustered, ({ down }) => down));
  const stopShare = stopShareOf(system);
  // The largest cause is handled exactly, unless it is maintenance, which the formula only adds on.
  const overlapping = sum(shares, (share) => share) - Math.max(...shares) + stopShare;
  return overlapping > MAX_OVERLAPPING_SHARE ? 'everything' : clustered;
}
