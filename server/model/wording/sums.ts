import type { Money } from '../sla/money.js';
import { formatMoney } from './format.js';

/** "£1,200" or "£1,200.50" */
export function formatSum({ amount, currency }: Money): string {
  return formatMoney(amount, currency).replace(/\.0+$/, '');
}

/** "€300 and £1,200". Sums that round to nothing are left out, so it can be empty. */
export function formatSums(totals: Money[]): string {
  return new Intl.ListFormat('en-GB').format(totals.map(formatSum).filter((sum) => /[1-9]/.test(sum)));
}
