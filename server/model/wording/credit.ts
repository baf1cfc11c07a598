import type { Period } from '../api/period.js';
import { formatChance, formatMoney, formatTime } from './format.js';

/** A multiple of the downtime, or what a cap leaves, is seldom a round figure: "0.9158%". */
export function formatCreditPercent(percent: number): string {
  return `${percent.toLocaleString('en', { maximumSignificantDigits: percent < 1 ? 4 : 5 })}%`;
}

/** "7 days of service" */
export function formatCreditDays(days: number): string {
  return `${days} day${days === 1 ? '' : 's'} of service`;
}

/** In money or in days. */
export function owesCredit({ creditPercent, creditDays }: Period): boolean {
  return creditPercent > 0 || Boolean(creditDays);
}

/** "10% (€1,200.00)", "7 days of service", or "None". */
export function formatCredit({ creditPercent, creditAmount, creditDays, currency }: Period): string {
  if (creditDays) return formatCreditDays(creditDays);
  if (creditPercent === 0) return 'None';
  const percent = formatCreditPercent(creditPercent);
  return creditAmount !== null && currency ? `${percent} (${formatMoney(creditAmount, currency)})` : percent;
}

/** Sentences on what is owed, until when it can be claimed, and whether the contract may be ended. */
export function describeRemedies(period: Period): string[] {
  const { closed, uncappedPercent, claimBy, mayTerminate, timezone, kind } = period;
  const owes = owesCredit(period);
  return [
    owes && `A credit of ${formatCredit(period)} is owed${closed ? '' : ' so far'}.`,
    uncappedPercent !== undefined &&
      `${owes ? 'The cap on credits cuts it from' : 'The cap on credits is spent, which leaves nothing of'} ${formatCreditPercent(uncappedPercent)}.`,
    claimBy && `A claim must be made by ${formatTime(claimBy, timezone)}.`,
    mayTerminate && `Enough ${kind}s were missed for the customer to terminate.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** "25% likely to owe $2,000", or null where no further credit can fall due or nothing is known yet. */
export function describeCreditRisk({ creditRisk, currency, availability }: Period): string | null {
  if (!creditRisk || creditRisk.chance === 0 || availability === null) return null;
  const { chance, creditPercent, creditAmount, creditDays, orMore } = creditRisk;
  const likely = `${formatChance(chance)} likely to owe`;
  if (!creditDays && creditPercent === 0) return `${likely} a credit`;
  const share =
    creditAmount !== null && currency
      ? formatMoney(creditAmount, currency).replace(/\.0+$/, '')
      : `a credit of ${formatCreditPercent(creditPercent)}`;
  return `${likely} ${creditDays ? formatCreditDays(creditDays) : share}${orMore ? ' or more' : ''}`;
}
