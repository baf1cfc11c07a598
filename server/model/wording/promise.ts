// The words for what a history supports, alike on a service's page, in the planner and in `nines promise`.
import type { SafePromise } from '../api/promise.js';
import { SAFE_CHANCE } from '../plan/plan.js';
import { formatChance, formatMinutes, formatMoney, formatPromise } from './format.js';

/** A chance that is not safe must not be rounded up to one that is. */
export function formatTargetChance(chance: number): string {
  return formatChance(chance >= SAFE_CHANCE ? chance : Math.min(chance, SAFE_CHANCE - 1));
}

export function promiseSentence({ safeAvailability, period }: SafePromise): string {
  return `You can promise ${formatPromise(safeAvailability)} a ${period}.`;
}

export function promiseDetail({ safeDowntimeMinutes, period, target, chance }: SafePromise): string {
  const reach = `${SAFE_CHANCE} ${period}s in 100 should have at most ${formatMinutes(Math.ceil(safeDowntimeMinutes) * 60)} of downtime.`;
  return chance === null
    ? reach
    : `${reach} The chance of meeting ${target}% in any one ${period} is ${formatTargetChance(chance)}.`;
}

/** The two cases in which a promise is least to be trusted. They go beside the figure. */
export function promiseWarnings({ thinEvidence, worsening }: SafePromise): string[] {
  return [
    thinEvidence && 'The evidence is thin: with under six months of history, this promise may be too bold.',
    worsening &&
      'The service is getting worse: it has had more downtime of late than before. If that goes on, this promise is too bold.',
  ].filter((warning) => warning !== false);
}

/** "€120.00", "1.2% of the fee", or null without credits. */
export function formatExpectedCredit(
  { expectedCreditAmount, expectedCreditPercent, expectedCreditDays }: SafePromise['targets'][number],
  currency: string | null,
): string | null {
  if (expectedCreditDays !== undefined) return `${expectedCreditDays.toFixed(1)} days of service`;
  if (expectedCreditAmount !== null && currency) return formatMoney(expectedCreditAmount, currency);
  return expectedCreditPercent === null ? null : `${expectedCreditPercent.toFixed(1)}% of the fee`;
}
