import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { DAY_MS, type Instant, MINUTE_MS } from '../../model/time.js';

/** Abbreviations by their hours ahead of UTC. */
const OFFSET_HOURS: [number, string][] = [
  [-10, 'HST'],
  [-9, 'AKST'],
  [-8, 'PST AKDT'],
  [-7, 'MST PDT'],
  [-6, 'MDT'],
  [-5, 'EST CDT'],
  [-4, 'EDT'],
  [-3.5, 'NST'],
  [-3, 'ADT BRT ART'],
  [-2.5, 'NDT'],
  [0, 'Z UT UTC GMT WET'],
  [1, 'CET MEZ WEST BST WAT'],
  [2, 'CEST MESZ EET SAST CAT'],
  [3, 'EEST MSK EAT IDT TRT'],
  [5, 'PKT'],
  [7, 'ICT WIB'],
  [8, 'SGT HKT AWST MYT PHT'],
  [9, 'JST KST'],
  [9.5, 'ACST'],
  [10, 'AEST'],
  [10.5, 'ACDT'],
  [11, 'AEDT'],
  [12, 'NZST'],
  [13, 'NZDT'],
];
const REGIONS: Record<string, string> = {
  ET: 'America/New_York',
  CT: 'America/Chicago',
  MT: 'America/Denver',
  PT: 'America/Los_Angeles',
};
const ABBREVIATIONS = new Map<string, Zone>([
  ...OFFSET_HOURS.flatMap(([hours, names]) =>
    names.split(' ').map((name) => [name, FixedOffsetZone.instance(hours * 60)] as const),
  ),
  ...Object.entries(REGIONS).map(([name, region]) => [name, IANAZone.create(region)] as const),
]);

/** Abbreviations that several places use: each place, with the hours ahead of UTC that it means by it. */
export const SHARED_ABBREVIATIONS = new Map<string, Record<string, number>>([
  ['CST', { 'America/Chicago': -6, 'Asia/Shanghai': 8 }],
  ['IST', { 'Asia/Kolkata': 5.5, 'Europe/Dublin': 1, 'Asia/Jerusalem': 2 }],
  ['AST', { 'America/Halifax': -4, 'Asia/Riyadh': 3 }],
]);

const OFFSET = /^(?:UTC|GMT)? ?([+-])(\d{1,2})(?::?([0-5]\d))?$/;

/** The zone of "+05:30", "UTC-5", "PDT" or "Europe/Berlin". */
export function findZone(name: string): Zone | undefined {
  const upper = name.toUpperCase();
  const [, sign, hours, minutes = 0] = OFFSET.exec(upper) ?? [];
  if (sign) {
    const offsetMinutes = Number(hours) * 60 + Number(minutes);
    return offsetMinutes > 14 * 60
      ? undefined
      : FixedOffsetZone.instance(sign === '-' ? -offsetMinutes : offsetMinutes);
  }
  const region = name.includes('/') ? IANAZone.create(name) : undefined;
  return region?.isValid ? region : ABBREVIATIONS.get(upper);
}

export function isZoneName(name: string): boolean {
  return SHARED_ABBREVIATIONS.has(name.toUpperCase()) || findZone(name) !== undefined;
}

/** Turns what a wall clock showed, given as if it were UTC, into an instant. */
export type WallClock = (wallMs: number) => Instant;

/** Asking a zone for an offset is slow, so it is asked once for each day, and for each row only near a change. */
export function wallClockOf(zone: Zone): WallClock {
  const offsetsByDay = new Map<number, number>();
  const offsetMsAt = (instant: Instant): number => Math.round(zone.offset(instant) * MINUTE_MS);
  const offsetMsOn = (day: number): number => {
    if (!offsetsByDay.has(day)) offsetsByDay.set(day, offsetMsAt(day * DAY_MS));
    return offsetsByDay.get(day)!;
  };
  return (wallMs) => {
    const day = Math.floor(wallMs / DAY_MS);
    const [before, after] = [offsetMsOn(day - 1), offsetMsOn(day + 2)];
    if (before === after) return wallMs - before;
    // The earlier offset gives a repeated time's first occurrence, and moves a skipped one forward.
    return (
      wallMs - ([before, after].find((offsetMs) => offsetMsAt(wallMs - offsetMs) === offsetMs) ?? before)
    );
  };
}
