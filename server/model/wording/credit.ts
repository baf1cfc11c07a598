import type { Period } from '../api/period.js';
import { formatChance, formatMoney } from './format.js';

/** "10% (€1,200.00)", or "None". */
export function formatCredit({ creditPercent, creditAmount, currency }: Period): string {
  if (creditPercent === 0) return 'None';
  return creditAmount !== null && currency
    ? `${creditPercent}% (${formatMoney(creditAmount, currency)})`
    : `${creditPercent}%`;
}

/** "25% likely to owe $2,000", or null where no further credit can fall due or nothing is known yet. */
export function describeCreditRisk({ creditRisk, currency, availability }: Period): string | null {
  if (!creditRisk || creditRisk.chance === 0 || availability === null) return null;
  const { chance, creditPercent, creditAmount, orMore } = creditRisk;
  const credit =
    creditAmount !== null && currency
      ? formatMoney(creditAmount, currency).replace(/\.0+$/, '')
      : `a credit of ${creditPercent}%`;
  return `${formatChance(chance)} likely to owe ${credit}${orMore ? ' or more' : ''}`;
}
