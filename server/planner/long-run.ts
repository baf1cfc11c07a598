// The long-run outages of a system, composed from its components upwards. No sampling error grows with rarity.
import type { Contributor } from '../model/api/plan.js';
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { failoverOutages, type PoolState } from './failover.js';
import { type Blame, type Cause, fromFixed, inSeries, NO_OUTAGES, type Outages } from './outages.js';
import { gammaExcess } from './probability.js';
import { shortageOf } from './shortage.js';
import type { Memo } from './simulate.js';
import {
  type Component,
  type Pool,
  stopShareOf,
  sum,
  type System,
  type Unit,
  type Window,
} from './system.js';

export interface UnitOutages extends Cause {
  unit: Unit;
  /** Null for a component. */
  state: PoolState | null;
}

export function componentOutages(unit: Component): UnitOutages {
  const perMinute = 1 / (unit.mtbfMinutes + unit.mttrMinutes);
  const excess = gammaExcess(unit.mttrMinutes, unit.repairSpread);
  const all: Outages = {
    down: perMinute * unit.mttrMinutes,
    perMinute,
    lasting: (t) => perMinute * excess(t),
  };
  const blame: Blame[] = [{ part: unit.name, cause: 'failure', down: all.down }];
  return unit.repairSpread === 0
    ? {
        unit,
        varying: NO_OUTAGES,
        fixed: [{ minutes: unit.mttrMinutes, perMinute }],
        all,
        blame,
        state: null,
      }
    : { unit, varying: all, fixed: [], all, blame, state: null };
}

function poolOutages(pool: Pool, around: System, memo: Memo): UnitOutages {
  const kinds = new Map([...new Set(pool.copies)].map((copy) => [copy, copyOutages(copy, memo)]));
  const copies = pool.copies.map((copy) => kinds.get(copy)!);
  const rolls = around.windows
    .filter((window) => window.pool === pool && window.turnMinutes > 0)
    .map((window) => ({ ...window, stopMinutes: 0 }));
  // Windows never overlap, so all rolls fall in the time between stops.
  const openMinutes = MONTH_MINUTES * (1 - stopShareOf(around));
  const rates = rolls.map(({ perMonth, turnMinutes }) => ({
    perMinute: perMonth / openMinutes,
    turnMinutes,
  }));
  const state = { pool, copies, rolls, shortage: shortageOf(copies, pool.needed, rates) };
  const fixed = failoverOutages(state, memo);
  const all = inSeries([state.shortage, fromFixed(fixed)]);
  const blame: Blame[] = [
    { part: pool.name, cause: 'failure', down: state.shortage.down },
    { part: pool.name, cause: 'failover', down: all.down - state.shortage.down },
  ];
  return { unit: pool, varying: state.shortage, fixed, all, blame, state };
}

export function unitOutages(system: System, memo: Memo): UnitOutages[] {
  return system.units.map((unit) =>
    unit.kind === 'pool' ? poolOutages(unit, system, memo) : componentOutages(unit),
  );
}

function copyOutages(copy: System, memo: Memo): Outages {
  const stops = copy.windows.map(({ perMonth, stopMinutes }) => ({
    minutes: stopMinutes,
    perMinute: perMonth / MONTH_MINUTES,
  }));
  return inSeries([...unitOutages(copy, memo).map(({ all }) => all), fromFixed(stops)]);
}

/** Adds up the entries of one part and cause, and puts the largest first. */
export function ranked(entries: Contributor[]): Contributor[] {
  const merged = new Map<string, Contributor>();
  for (const entry of entries.filter(({ minutes }) => minutes > 0)) {
    const key = `${entry.cause} ${entry.part}`;
    merged.set(key, { ...entry, minutes: entry.minutes + (merged.get(key)?.minutes ?? 0) });
  }
  return [...merged.values()].sort((a, b) => b.minutes - a.minutes);
}

/** A month's mean minutes down. A stop owns its minutes; failures that overlap share theirs by size. */
export function contributorsOf(causes: Cause[], stopShare: number, counted: Window[]): Contributor[] {
  const failedMinutes = inSeries(causes.map(({ all }) => all)).down * (1 - stopShare) * MONTH_MINUTES;
  const scale = failedMinutes / (sum(causes, ({ all }) => all.down) || 1);
  const failures = causes
    .flatMap(({ blame }) => blame)
    .map(({ part, cause, down }): Contributor => ({ part, cause, minutes: scale * down }));
  const stops = counted.map(({ part, perMonth, stopMinutes }): Contributor => ({
    part,
    cause: 'maintenance',
    minutes: perMonth * stopMinutes,
  }));
  return ranked([...failures, ...stops]);
}
