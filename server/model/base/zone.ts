// Local time, by one rule for skipped and repeated hours.
import { IANAZone } from 'luxon';
import { DAY_MS, type Instant, MINUTE_MS } from './time.js';

/** A reading of a local clock, as the instant at which a clock in UTC would show the same. Its days all have 24 hours. */
export type WallTime = number;

const MAX_CACHED_DAYS = 20_000;
/** Asking the system for an offset costs more than all the ledger's other work on a day. */
const offsetsByZone = new Map<string, Map<number, number>>();

export function isZone(name: string): boolean {
  return /^[a-z]/i.test(name) && IANAZone.create(name).isValid;
}

function lookUpOffsetMs(instant: Instant, zone: string): number {
  return Math.round(IANAZone.create(zone).offset(instant) * MINUTE_MS);
}

function offsetOnDayMs(day: number, zone: string): number {
  let offsets = offsetsByZone.get(zone);
  if (!offsets || offsets.size > MAX_CACHED_DAYS) offsetsByZone.set(zone, (offsets = new Map()));
  let offset = offsets.get(day);
  if (offset === undefined) offsets.set(day, (offset = lookUpOffsetMs(day * DAY_MS, zone)));
  return offset;
}

function offsetMs(instant: Instant, zone: string): number {
  if (zone === 'UTC') return 0;
  const day = Math.floor(instant / DAY_MS);
  const offset = offsetOnDayMs(day, zone);
  return offset === offsetOnDayMs(day + 1, zone) ? offset : lookUpOffsetMs(instant, zone);
}

function toWallTime(instant: Instant, zone: string): WallTime {
  return instant + offsetMs(instant, zone);
}

/** A time that the clocks skip moves forward by the gap. One that they repeat means its first occurrence. */
export function fromWallTime(wall: WallTime, zone: string): Instant {
  const before = offsetMs(wall - DAY_MS, zone);
  const after = offsetMs(wall + DAY_MS, zone);
  if (before === after || offsetMs(wall - before, zone) === before) return wall - before;
  return offsetMs(wall - after, zone) === after ? wall - after : wall - before;
}

/** The midnight that began the local day of an instant. */
export function wallDayOf(instant: Instant, zone: string): WallTime {
  return Math.floor(toWallTime(instant, zone) / DAY_MS) * DAY_MS;
}

/** Such as "2026-03-07". */
export function wallDate(wall: WallTime): string {
  return new Date(wall).toISOString().slice(0, 10);
}

const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(?:(Z)|([+-](?:[01]\d|2[0-3]))(?::?([0-5]\d))?)?)?$/i;

/** Reads an ISO 8601 date or time, in `zone` unless it has an offset. Null if there is no such time. */
export function parseTime(text: string, zone: string): Instant | null {
  const [, date, clock = '00:00', utc, hours, minutes = '00'] = ISO_TIME.exec(text) ?? [];
  if (!date) return null;
  const wall = Date.parse(`${date}T${clock}Z`);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(wall) || wallDate(Date.parse(date)) !== date) return null;
  if (hours) return Date.parse(`${date}T${clock}${hours}:${minutes}`);
  return utc ? wall : fromWallTime(wall, zone);
}
