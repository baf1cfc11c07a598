// What failovers cost a pool in the long run.
import { failuresPerUpMinute, type FixedOutages, type Outages } from './outages.js';
import { chainFailoverRate } from './serving-chain.js';
import { copiesDown } from './shortage.js';
import { type Memo, sampleFailovers } from './simulate.js';
import { isUniform, type Pool, sum, systemsWithin, type Window } from './system.js';

/** The formula takes failovers as independent. Its relative error is a fraction of `crowding`. */
const MAX_CROWDING = 0.01;
/** With this many failovers, a simulated rate is better than the formula's. */
const TRUSTED_FAILOVERS = 50_000;
/** With this many it is so where stops follow a pattern, or where the formula lies outside its noise. */
const TELLING_FAILOVERS = 3000;

export interface PoolState {
  pool: Pool;
  copies: Outages[];
  shortage: Outages;
  /** The pool's rolling maintenance, without its stops. */
  rolls: Window[];
}

/** Maintenance inside a copy comes at even intervals, which makes copies hand over more often than chance. */
function hasPlannedStops({ copies }: Pool): boolean {
  return [...new Set(copies)]
    .flatMap(systemsWithin)
    .some(({ windows }) => windows.some(({ stopMinutes }) => stopMinutes > 0));
}

/** Whether a copy's stops follow a pattern. Besides maintenance, unequal copies inside it fail over in bursts. */
export function hasPatternedStops(pool: Pool): boolean {
  const units = [...new Set(pool.copies)].flatMap(systemsWithin).flatMap((system) => system.units);
  return (
    hasPlannedStops(pool) ||
    units.some((unit) => unit.kind === 'pool' && unit.failovers.length > 0 && !isUniform(unit))
  );
}

/** Roughly, the chance that a failover meets a broken spare, another failover or an earlier failure's cause. */
export function crowdingOf({ pool, copies }: PoolState): number {
  const longestMinutes = Math.max(0, ...pool.failovers.map(({ minutes }) => minutes));
  const spares = copies.length - pool.needed;
  const overlap = pool.needed * Math.max(...copies.map(failuresPerUpMinute)) * longestMinutes;
  const noSpare = isUniform(pool) ? copiesDown(copies.slice(1), spares) : sum(copies, ({ down }) => down);
  return overlap + noSpare + Math.max(...copies.map(({ repeatShare = 0 }) => repeatShare)) / 2;
}

/** A copy that has failed is a spare by the time that it fails again for the same cause. */
function servingFailuresPerMinute(copy: Outages): number {
  return failuresPerUpMinute(copy) * (1 - (copy.repeatShare ?? 0));
}

/** Exact where copies fail without memory and, if they are unequal, are also repaired so. */
function formulaRate({ pool, copies }: PoolState, memo: Memo): number | null {
  const { needed } = pool;
  const asIfEqual =
    ((needed * sum(copies, servingFailuresPerMinute)) / copies.length) *
    (1 - copiesDown(copies, copies.length - needed));
  if (isUniform(pool)) return asIfEqual;
  const rates = copies.map((copy) => ({
    failuresPerMinute: servingFailuresPerMinute(copy),
    repairsPerMinute: (copy.perMinute * (1 - (copy.repeatShare ?? 0))) / copy.down,
  }));
  const rate = memo.remember(['chain', rates, needed], () => chainFailoverRate(rates, needed));
  return rate ?? (memo.rough ? asIfEqual : null);
}

/** The failovers of a pool, as a cause of downtime that is independent of its shortages. */
export function failoverOutages(state: PoolState, memo: Memo): FixedOutages[] {
  const { pool, shortage, rolls } = state;
  if (pool.failovers.length === 0 || shortage.down >= 1) return [];
  const meanMinutes = sum(pool.failovers, ({ share, minutes }) => share * minutes);
  const patterned = hasPatternedStops(pool);
  const formula = formulaRate(state, memo);
  // A failover begins only while enough copies work.
  let perMinute = (formula ?? 0) / (1 - copiesDown(state.copies, pool.copies.length - pool.needed + 1));
  let down = -Math.expm1(-perMinute * meanMinutes);

  if (formula === null || (!memo.rough && (patterned || crowdingOf(state) > MAX_CROWDING))) {
    const seen = memo.remember(['failovers', pool, rolls], () => sampleFailovers(pool, rolls));
    const isExact =
      isUniform(pool) && !patterned && pool.copies[0]!.units.every(({ kind }) => kind !== 'pool');
    const isRefuted = Math.abs((formula ?? 0) / seen.perMinute - 1) > 2 / Math.sqrt(seen.count);
    const isTrusted = seen.count >= (patterned || isRefuted ? TELLING_FAILOVERS : TRUSTED_FAILOVERS);
    perMinute = formula === null || (isTrusted && !isExact) ? seen.perMinute : formula;
    down = Math.min(1, (perMinute * meanMinutes * seen.exposedShare) / (1 - shortage.down));
  }
  return pool.failovers.map(({ share, minutes }) => ({ minutes, perMinute: (share * down) / meanMinutes }));
}
