// How figures read, alike in the dashboard, mail, statements and commands. None is ever rounded in the service's favour.
import { DateTime } from 'luxon';
import type { Instant } from '../base/time.js';

const NO_DATA = 'no data';
const MAX_DECIMALS = 12;

function decimalsOf(value: number): string {
  // The shortest decimal that means this double. Multiplying instead would floor 99.99 to 99.98.
  return Math.abs(value) < 1e-6 ? '' : (String(value).split('.')[1] ?? '');
}

function roundDown(value: number, decimals: number): string {
  const fraction = decimalsOf(value).padEnd(decimals, '0').slice(0, decimals);
  return decimals > 0 ? `${Math.trunc(value)}.${fraction}` : String(Math.trunc(value));
}

/** Rounded down, to one digit more than the target has and at least two: 99.8996 is "99.89%". */
export function formatAvailability(availability: number | null, target = 99.9): string {
  if (availability === null) return NO_DATA;
  if (availability >= 100) return '100%';
  return `${roundDown(availability, Math.min(Math.max(decimalsOf(target).length + 1, 2), MAX_DECIMALS))}%`;
}

/** 99.9 is 3, and 100 is Infinity. */
export function ninesOf(availability: number): number {
  // Subtracting in binary leaves 99.99 a hair short of four nines.
  const unavailable = Number((100 - availability).toFixed(MAX_DECIMALS)) / 100;
  return Math.abs(Number(Math.log10(unavailable).toFixed(MAX_DECIMALS)));
}

/** Rounded down: "2.9 nines". */
export function formatNines(availability: number | null): string {
  if (availability === null) return NO_DATA;
  const nines = ninesOf(availability);
  return nines === Infinity ? 'no downtime' : `${roundDown(nines, 1)} nines`;
}

/** Rounded down to the digits that a contract would have: 99.142 is "99.1%", and 99.9321 is "99.93%". */
export function formatPromise(availability: number): string {
  if (availability >= 100) return '100%';
  const decimals = Math.min(9, Math.max(1, Math.floor(ninesOf(availability)) - 1));
  // Without the nudge, a promise of exactly 99.9 could be floored from 99.899999….
  return `${Number((Math.floor(availability * 10 ** decimals + 1e-6) / 10 ** decimals).toFixed(decimals))}%`;
}

/** A share such as coverage, rounded down: "94.9%". */
export function formatShare(percent: number | null): string {
  return percent === null ? NO_DATA : `${Number(roundDown(percent, 1))}%`;
}

/** A whole percentage that never rounds to a certainty: "87%", "over 99%", "under 1%". */
export function formatChance(chance: number): string {
  if (chance > 99 && chance < 100) return 'over 99%';
  return chance > 0 && chance < 1 ? 'under 1%' : `${Math.round(chance)}%`;
}

/** To the second, without a sign: "43 min 12 s", "7 h 18 min", "2.6 s". */
export function formatDuration(seconds: number): string {
  const size = Math.abs(seconds);
  if (size < 10) return `${Number(size.toPrecision(2))} s`;
  const whole = Math.round(size);
  const amounts = [
    Math.floor(whole / 86_400),
    Math.floor(whole / 3600) % 24,
    Math.floor(whole / 60) % 60,
    whole % 60,
  ];
  return ['d', 'h', 'min', 's']
    .flatMap((unit, index) => (amounts[index] ? `${amounts[index]} ${unit}` : []))
    .join(' ');
}

/** At a glance, rounded down and without a sign: "9 min", "7 h 18 min", "40 s". */
export function formatMinutes(seconds: number): string {
  const size = Math.abs(seconds);
  if (size < 10) return formatDuration(size);
  const stepSeconds = size < 120 ? 1 : size < 86_400 ? 60 : 3600;
  return formatDuration(Math.floor(size / stepSeconds) * stepSeconds);
}

/** "€1,200.00" */
export function formatMoney(amount: number, currency: string): string {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).format(amount);
}

/** "7 Mar 2026, 22:00" in that zone, or "7 Mar 2026, 22:00:05" with seconds. */
export function formatTime(time: Instant | string, timezone: string, { seconds = false } = {}): string {
  return DateTime.fromMillis(new Date(time).getTime(), { zone: timezone, locale: 'en-US' }).toFormat(
    seconds ? 'd LLL yyyy, HH:mm:ss' : 'd LLL yyyy, HH:mm',
  );
}
