import type { Money } from '../sla/money.js';
import { formatMoney } from './format.js';

/** "£1,200" or "£1,200.50" */
export function formatSum({ amount, currency }: Money): string {
  return formatMoney(amount, currency).replace(/\.0+$/, '');
}

/** "€300 and £1,200". Empty if all are zero. */
export function formatSums(totals: Money[]): string {
  return new Intl.ListFormat('en-GB').format(totals.filter(({ amount }) => amount !== 0).map(formatSum));
}
