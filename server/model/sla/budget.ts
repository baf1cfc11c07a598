// The downtime that a target allows, in exact decimal arithmetic: in binary, 100 − 99.9 is 0.09999999999999432.
import { DAY_MS, SECOND_MS } from '../base/time.js';

const YEAR_MS = 365.25 * DAY_MS;

/** Months, quarters and years are averages, leap years included. */
export const AVERAGE_LENGTHS_MS = {
  day: DAY_MS,
  week: 7 * DAY_MS,
  month: YEAR_MS / 12,
  quarter: YEAR_MS / 4,
  year: YEAR_MS,
} as const;
export type BudgetUnit = keyof typeof AVERAGE_LENGTHS_MS;

export const USUAL_TARGETS = [99, 99.5, 99.9, 99.95, 99.99];

/** Far more than a target can mean, and few enough to keep the products within a double's range. */
const MAX_DECIMALS = 30;

/** The share of time that may be down, as the fraction `allowed / whole` of the target as it was written. */
function allowedShare(target: number): { allowed: bigint; whole: bigint } {
  const [mantissa, exponent] = target.toExponential().split('e') as [string, string];
  const digits = mantissa.replace('.', '');
  const decimals = digits.length - 1 - Number(exponent);
  if (decimals > MAX_DECIMALS) return { allowed: 1n, whole: 1n };
  const whole = 100n * 10n ** BigInt(Math.max(decimals, 0));
  return { allowed: whole - BigInt(digits) * 10n ** BigInt(Math.max(-decimals, 0)), whole };
}

/**
 * What is left of the downtime that `target` allows in `lengthMs`, after `downMs`.
 * Its sign is exact: it is negative only if the target is missed.
 */
export function allowedSeconds(target: number, lengthMs: number, downMs = 0): number {
  const { allowed, whole } = allowedShare(target);
  const left = allowed * BigInt(Math.round(lengthMs)) - whole * BigInt(Math.round(downMs));
  return Number(left) / Number(whole * BigInt(SECOND_MS));
}

/** The downtime that a target allows in a day, a week, and an average month, quarter and year. */
export function budgetTable(target: number): { unit: BudgetUnit; seconds: number }[] {
  return Object.entries(AVERAGE_LENGTHS_MS).map(([unit, lengthMs]) => ({
    unit: unit as BudgetUnit,
    seconds: allowedSeconds(target, lengthMs),
  }));
}

/** The inverse: the availability that this much downtime in each `unit` leaves. */
export function availabilityFor(downSeconds: number, unit: BudgetUnit): number {
  const lengthMs = AVERAGE_LENGTHS_MS[unit];
  return Math.max(0, (100 * (lengthMs - downSeconds * SECOND_MS)) / lengthMs);
}
