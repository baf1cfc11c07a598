// Sums of credits. Currencies are never converted, so there is a total for each.
import { z } from 'zod';
import type { Period } from '../api/period.js';

export const moneySchema = z.object({ currency: z.string(), amount: z.number() });
export type Money = z.output<typeof moneySchema>;

/** A sum in binary can be off by far less than this, and no currency has a coin so small. */
const PRECISION = 1e9;

export function creditOf({ currency, creditAmount }: Period): Money[] {
  return currency && creditAmount !== null ? [{ currency, amount: creditAmount }] : [];
}

/** One for each currency, in the order of their codes. */
export function totalsOf(amounts: Money[]): Money[] {
  const sums = new Map<string, number>();
  for (const { currency, amount } of amounts) sums.set(currency, (sums.get(currency) ?? 0) + amount);
  return [...sums]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([currency, sum]) => ({ currency, amount: Math.round(sum * PRECISION) / PRECISION || 0 }));
}

/** Added up, they are what a period's credit grows by. */
export function creditMoves({ before, after }: { before: Period | null; after: Period | null }): Money[] {
  const undone = (before ? creditOf(before) : []).map((money) => ({ ...money, amount: -money.amount }));
  return [...undone, ...(after ? creditOf(after) : [])];
}

/** By currency, with those that have none last, and then the most owed first. */
export function byMostOwed(a: Period, b: Period): number {
  if (a.currency !== b.currency) return (a.currency ?? '~') < (b.currency ?? '~') ? -1 : 1;
  return (
    (b.creditAmount ?? 0) - (a.creditAmount ?? 0) ||
    b.creditPercent - a.creditPercent ||
    (b.creditDays ?? 0) - (a.creditDays ?? 0)
  );
}
