import { HOUR_MS, type Instant } from '../../../model/base/time.js';
import { fromWallTime, isZone, type WallTime } from '../../../model/base/zone.js';

/** An IANA name, or a fixed number of hours ahead of UTC. */
export type Zone = string | number;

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
/** Winter times by whose names people also mean the local time of the whole year. */
const WINTER_TIMES: Record<string, string> = {
  EST: 'America/New_York',
  MST: 'America/Denver',
  PST: 'America/Los_Angeles',
  CET: 'Europe/Berlin',
  MEZ: 'Europe/Berlin',
  EET: 'Europe/Helsinki',
  AEST: 'Australia/Sydney',
};
const ABBREVIATIONS = new Map<string, Zone>([
  ...OFFSET_HOURS.flatMap(([hours, names]) => names.split(' ').map((name) => [name, hours] as const)),
  ...Object.entries(REGIONS),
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
  if (sign)
    return Number(hours) > 14 ? undefined : (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60);
  return name.includes('/') && isZone(name) ? name : ABBREVIATIONS.get(upper);
}

export function isZoneName(name: string): boolean {
  return SHARED_ABBREVIATIONS.has(name.toUpperCase()) || findZone(name) !== undefined;
}

export function toInstant(wall: WallTime, zone: Zone): Instant {
  return typeof zone === 'number' ? wall - Math.round(zone * HOUR_MS) : fromWallTime(wall, zone);
}

/** The place that goes by this name in winter, if it had summer time just then. */
export function placeOnSummerTime(name: string, wall: WallTime): string | undefined {
  const place = WINTER_TIMES[name.toUpperCase()];
  return place && toInstant(wall, place) !== toInstant(wall, findZone(name)!) ? place : undefined;
}
