// A plan as the engine sees it: defaults filled in, times in minutes, and plain groups flattened.
import { toMs } from '../model/base/duration.js';
import { type Maintenance, MONTH_MINUTES, type Part, PART_DEFAULTS } from '../model/plan/plan.js';
import { MINUTE_MS } from '../model/base/time.js';

export interface Component {
  kind: 'component';
  name: string;
  mtbfMinutes: number;
  mttrMinutes: number;
  repairSpread: number;
}

/** One way that a failover can go. */
export interface FailoverResult {
  share: number;
  minutes: number;
}

export interface Pool {
  kind: 'pool';
  name: string;
  /** Identical copies are the same object. */
  copies: System[];
  needed: number;
  /** The outcomes that cost time. Empty when taking over is free. */
  failovers: FailoverResult[];
}

export type Unit = Component | Pool;

/** A kind of maintenance. It stops its part first, and then takes the copies of `pool`, if any, out in turn. */
export interface Window {
  part: string;
  perMonth: number;
  stopMinutes: number;
  turnMinutes: number;
  pool: Pool | null;
}

/** Units in series, with windows that never overlap: a whole plan, or one copy in a pool. */
export interface System {
  units: Unit[];
  windows: Window[];
}

/** Below this, a repair time is as good as fixed, and the gamma function would be slow. */
const LEAST_REPAIR_SPREAD = 0.002;

export function minutesOf(duration: string): number {
  return toMs(duration) / MINUTE_MS;
}

export function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

export function copyCountOf(part: Part): number {
  return part.anyOf?.length ?? part.replicas ?? PART_DEFAULTS.replicas;
}

export function hasSpare(part: Part): boolean {
  return copyCountOf(part) > (part.needed ?? PART_DEFAULTS.needed);
}

export function componentOf(part: Part): Component {
  const mttrMinutes = minutesOf(part.mttr ?? PART_DEFAULTS.mttr);
  const repairSpread = part.repairSpread ?? PART_DEFAULTS.repairSpread;
  return {
    kind: 'component',
    name: part.name,
    mtbfMinutes:
      part.availability === undefined
        ? minutesOf(part.mtbf!)
        : (mttrMinutes * part.availability) / (100 - part.availability),
    mttrMinutes,
    repairSpread: repairSpread < LEAST_REPAIR_SPREAD ? 0 : repairSpread,
  };
}

function failoversOf(part: Part): FailoverResult[] {
  if (!hasSpare(part)) return [];
  const success = part.failoverSuccess ?? PART_DEFAULTS.failoverSuccess;
  return [
    { share: success / 100, minutes: minutesOf(part.failover ?? PART_DEFAULTS.failover) },
    { share: (100 - success) / 100, minutes: minutesOf(part.manualFailover ?? PART_DEFAULTS.manualFailover) },
  ].filter(({ share, minutes }) => share > 0 && minutes > 0);
}

function windowOf(part: Part, maintenance: Maintenance, pool: Pool | null): Window {
  const rolls = Boolean(maintenance.rolling) && hasSpare(part);
  return {
    part: part.name,
    perMonth: maintenance.perMonth,
    stopMinutes: minutesOf(rolls ? (maintenance.switchover ?? '0s') : maintenance.duration),
    turnMinutes: rolls ? minutesOf(maintenance.duration) : 0,
    pool: rolls ? pool : null,
  };
}

function copiesOf(part: Part): System[] {
  if (part.anyOf) return part.anyOf.map((copy) => systemOf([copy]));
  const copy = part.parts ? systemOf(part.parts) : { units: [componentOf(part)], windows: [] };
  return Array<System>(copyCountOf(part)).fill(copy);
}

function partAsSystem(part: Part): System {
  const copies = copiesOf(part);
  const needed = part.needed ?? PART_DEFAULTS.needed;
  const pool: Pool | null =
    copies.length > 1
      ? { kind: 'pool', name: part.name, copies, needed, failovers: failoversOf(part) }
      : null;
  const windows = (part.maintenance ?? [])
    .map((maintenance) => windowOf(part, maintenance, pool))
    .filter((window) => window.perMonth > 0 && windowMinutes(window) > 0);
  const inner = pool ? { units: [pool], windows: [] } : copies[0]!;
  return { units: inner.units, windows: [...inner.windows, ...windows] };
}

export function systemOf(parts: Part[]): System {
  const systems = parts.map(partAsSystem);
  return { units: systems.flatMap(({ units }) => units), windows: systems.flatMap(({ windows }) => windows) };
}

export function windowMinutes({ stopMinutes, turnMinutes, pool }: Window): number {
  return stopMinutes + turnMinutes * (pool?.copies.length ?? 0);
}

/** The share of time for which maintenance stops a system. */
export function stopShareOf({ windows }: System): number {
  return sum(windows, (window) => window.perMonth * window.stopMinutes) / MONTH_MINUTES;
}

export function isUniform({ copies }: Pool): boolean {
  return copies.every((copy) => copy === copies[0]);
}

/** A system and every kind of copy inside it. */
export function systemsWithin(system: System): System[] {
  const copies = system.units.flatMap((unit) => (unit.kind === 'pool' ? [...new Set(unit.copies)] : []));
  return [system, ...copies.flatMap(systemsWithin)];
}

/** Failures and maintenance windows in a month, in all copies: the work of simulating one. */
export function eventsPerMonth({ units, windows }: System): number {
  const ofUnit = (unit: Unit): number =>
    unit.kind === 'pool'
      ? sum(unit.copies, eventsPerMonth)
      : MONTH_MINUTES / (unit.mtbfMinutes + unit.mttrMinutes);
  return sum(units, ofUnit) + sum(windows, ({ perMonth, pool }) => perMonth * (pool?.copies.length ?? 1));
}
