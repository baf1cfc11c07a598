// A plan as the engine sees it: defaults filled in, times in minutes, and plain groups flattened.
import { toMs } from '../model/base/duration.js';
import {
  type Maintenance,
  MONTH_MINUTES,
  type Part,
  PART_DEFAULTS,
  type Plan,
  type SharedCause,
} from '../model/plan/plan.js';
import { MINUTE_MS } from '../model/base/time.js';

interface Reach {
  /** At the top of a plan: the share of users who lose the service with it, unless that is all of them. */
  affects?: number;
}

export interface Component extends Reach {
  kind: 'component';
  /** A shared cause stands in series in each copy that it stops. All of one name fail together. */
  isShared?: true;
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

export interface Pool extends Reach {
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
export interface Window extends Reach {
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

function copiesOf(part: Part, shared: SharedCause[]): System[] {
  if (part.anyOf) return part.anyOf.map((copy) => systemOf({ parts: [copy], shared }));
  const copy = part.parts
    ? systemOf({ parts: part.parts, shared })
    : { units: [componentOf(part)], windows: [] };
  return Array<System>(copyCountOf(part)).fill(copy);
}

/** The name of the shared cause that a copy is dealt to. */
export function placeOf({ across }: Part, copy: number): string | undefined {
  return across?.[copy % across.length];
}

function dealt(copies: System[], part: Part, shared: SharedCause[]): System[] {
  if (!part.across) return copies;
  const placed = new Map<string | number, System>();
  return copies.map(({ units, windows }, index) => {
    const cause = shared.find(({ name }) => name === placeOf(part, index))!;
    const key = part.anyOf ? index : cause.name;
    if (!placed.has(key))
      placed.set(key, { units: [...units, { ...componentOf(cause), isShared: true }], windows });
    return placed.get(key)!;
  });
}

function partAsSystem(part: Part, shared: SharedCause[]): System {
  const copies = dealt(copiesOf(part, shared), part, shared);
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

export function systemOf({ parts, shared = [] }: Pick<Plan, 'parts' | 'shared'>): System {
  const systems = parts.map((part) => {
    const system = partAsSystem(part, shared);
    const { affects = 100 } = part;
    if (affects < 100) for (const one of [...system.units, ...system.windows]) one.affects = affects / 100;
    return system;
  });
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

export function affectsOf({ affects = 1 }: Reach): number {
  return affects;
}

/** Whether a unit is a shared cause, or has one in a copy. */
export function isCoupled(unit: Unit): boolean {
  if (unit.kind === 'component') return Boolean(unit.isShared);
  return unit.copies.some((copy, at) => copy !== unit.copies[at - 1] && copy.units.some(isCoupled));
}

/** The shared causes in a system, each once. */
export function sharedWithin(system: System): Component[] {
  const units = systemsWithin(system).flatMap((inner) => inner.units);
  const shared = units.filter(
    (unit): unit is Component => unit.kind === 'component' && Boolean(unit.isShared),
  );
  return [...new Map(shared.map((cause) => [cause.name, cause])).values()];
}

/** An instant is down by the highest share that is down, so downtime is a sum of layers. Each holds all that reaches `least`. */
export function layersOf({ units, windows }: System): { least: number; weight: number }[] {
  const shares = [...new Set([...units, ...windows].map(affectsOf))].sort((a, b) => b - a);
  return shares.map((least, at) => ({ least, weight: least - (shares[at + 1] ?? 0) }));
}

/** Failures and maintenance windows in a month, in all copies: the work of simulating one. */
export function eventsPerMonth({ units, windows }: System): number {
  const ofUnit = (unit: Unit): number =>
    unit.kind === 'pool'
      ? sum(unit.copies, eventsPerMonth)
      : MONTH_MINUTES / (unit.mtbfMinutes + unit.mttrMinutes);
  return sum(units, ofUnit) + sum(windows, ({ perMonth, pool }) => perMonth * (pool?.copies.length ?? 1));
}
