// What follows from a period's downtime: the credit, the last day for a claim, and the right to terminate.
import type { Period } from '../model/api/period.js';
import { toMs } from '../model/base/duration.js';
import { toIso } from '../model/base/time.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { creditFormOf, sizeOf } from '../model/sla/credits.js';
import type { Sla } from '../model/sla/sla.js';
import type { Outcome } from './history.js';
import type { PeriodFrame } from './terms.js';

export interface Spending {
  downMs: number;
  /** The time that the budget is taken from. */
  budgetedMs: number;
  /** The part of the period that is within the record, and so is paid for. */
  billedMs: number;
}

type Remedies = Pick<
  Period,
  | 'creditPercent'
  | 'creditDays'
  | 'uncappedPercent'
  | 'currency'
  | 'feeAmount'
  | 'creditAmount'
  | 'claimBy'
  | 'mayTerminate'
>;

/** How many earlier periods the remedies of one depend on. */
export function periodsLookedBack({ creditCap, terminateAfter }: Sla): number {
  return Math.max(creditCap?.periods ?? 1, terminateAfter?.of ?? 1) - 1;
}

/** The percent, days or multiple of the highest tier that was missed, or else 0. */
export function missedTierSize({ credits }: Sla, { budgetedMs, downMs }: Omit<Spending, 'billedMs'>): number {
  return Math.max(
    0,
    ...credits.filter(({ below }) => allowedSeconds(below, budgetedMs, downMs) < 0).map(sizeOf),
  );
}

function earnedPercent(sla: Sla, size: number, { downMs, budgetedMs }: Spending): number {
  const form = creditFormOf(sla.credits);
  if (form === 'days' || size === 0) return 0;
  return form === 'times' ? Math.min(100, (100 * size * downMs) / budgetedMs) : size;
}

/** The most that the cap leaves for this period, as a percentage of its own fee. `earlier` is newest first. */
export function percentLeftByCap(frame: PeriodFrame, billedMs: number, earlier: (Outcome | null)[]): number {
  const { creditCap, fee } = frame.sla;
  if (!creditCap) return Infinity;
  const hasFee = fee !== undefined && fee.amount > 0;
  // Money is compared where it can be. A credit in another currency, or in none, counts by its percentage.
  const percentOfFullFee = ({ creditAmount, creditPercent, currency }: Outcome): number =>
    hasFee && currency === fee.currency ? (100 * (creditAmount ?? 0)) / fee.amount : creditPercent;
  const paid = earlier
    .slice(0, creditCap.periods - 1)
    .reduce((sum, one) => sum + (one ? percentOfFullFee(one) : 0), 0);
  const billedShare = hasFee && billedMs > 0 ? Math.min(1, billedMs / frame.fullMs) : 1;
  // Binary fractions must not leave a credit of 0.000000000000004% under a cap that is spent.
  return Math.max(0, Number(((100 * creditCap.fees - paid) / billedShare).toFixed(10)));
}

function money(frame: PeriodFrame, billedMs: number, creditPercent: number | null) {
  const { fee } = frame.sla;
  if (!fee) return { currency: null, feeAmount: null, creditAmount: null };
  const feeAmount = billedMs < frame.fullMs ? (fee.amount * billedMs) / frame.fullMs : fee.amount;
  const creditAmount = creditPercent === null ? null : (feeAmount * creditPercent) / 100;
  return { currency: fee.currency, feeAmount, creditAmount };
}

function mayTerminate({ terminateAfter }: Sla, isMissed: boolean, earlier: (Outcome | null)[]): boolean {
  if (!terminateAfter) return false;
  const missedBefore = earlier.slice(0, terminateAfter.of - 1).filter((one) => one?.met === false).length;
  return missedBefore + Number(isMissed) >= terminateAfter.misses;
}

/** `earlier` is newest first. */
export function remediesOf(frame: PeriodFrame, spending: Spending, earlier: (Outcome | null)[]): Remedies {
  const { sla, end } = frame;
  const isMissed = allowedSeconds(sla.target, spending.budgetedMs, spending.downMs) < 0;
  const size = missedTierSize(sla, spending);
  const isInDays = creditFormOf(sla.credits) === 'days';
  const earned = earnedPercent(sla, size, spending);
  const creditPercent = Math.min(earned, percentLeftByCap(frame, spending.billedMs, earlier));
  return {
    creditPercent,
    ...money(frame, spending.billedMs, isInDays ? null : creditPercent),
    creditDays: isInDays ? size : null,
    ...(earned > creditPercent && { uncappedPercent: earned }),
    claimBy: isMissed && sla.claimWithin ? toIso(end + Math.round(toMs(sla.claimWithin))) : null,
    mayTerminate: mayTerminate(sla, isMissed, earlier),
  };
}
