import type { Period } from '../api/period.js';
import { formatMoney } from './format.js';

/** "10% (€1,200.00)", or "None". */
export function formatCredit({ creditPercent, creditAmount, currency }: Period): string {
  if (creditPercent === 0) return 'None';
  return creditAmount !== null && currency
    ? `${creditPercent}% (${formatMoney(creditAmount, currency)})`
    : `${creditPercent}%`;
}
