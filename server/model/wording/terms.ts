// An SLA's terms in words that a customer can check against the contract. Each gives null where the term is not set.
import { toMs } from '../base/duration.js';
import { SECOND_MS } from '../base/time.js';
import { creditFormOf, sizeOf, type Tier } from '../sla/credits.js';
import type { Sla } from '../sla/sla.js';
import { formatDuration, formatMoney } from './format.js';

const listOf = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
const lengthOf = (duration: string): string => formatDuration(toMs(duration) / SECOND_MS);

export function describeTarget({ target }: Sla): string | null {
  return target === 100 ? 'The target is 100%, so there is no budget and any downtime misses it.' : null;
}

export function describeDowntime({ downtime = 'exact' }: Sla): string | null {
  if (downtime === 'exact') return null;
  const shares =
    'An outage affects everyone unless a share is given, and where outages overlap the highest share holds.';
  if (downtime === 'weighted') {
    return `Downtime is weighted by the share of users or requests affected: an hour at 10% counts as 6 minutes, and the rest of it as up. ${shares}`;
  }
  const rule =
    downtime === 'whole-minutes'
      ? 'A clock minute is down only if all of it was down for everyone, and is otherwise up.'
      : `A clock minute is wholly down if its downtime, weighted by the share affected, is over ${downtime.minutesOver}% of it, and is otherwise up.`;
  return `${rule} ${shares} Each minute is judged when it ends, against all of its 60 seconds. Unknown and excused time in it stay as they are.`;
}

export function describeMaintenance({ maintenanceCounts, countsAsUp }: Sla): string {
  if (maintenanceCounts) return 'Downtime during maintenance counts like any other.';
  return countsAsUp?.includes('maintenance')
    ? 'Maintenance windows count as up, so they stay in the time that the budget is taken from.'
    : 'Maintenance windows are excluded, and earn no budget.';
}

export function describeAllowance({ maintenanceAllowance: allowance }: Sla): string | null {
  if (!allowance) return null;
  return `That holds for the first ${lengthOf(allowance.duration)} of maintenance in each calendar ${allowance.per}. Any more is ordinary time.`;
}

export function describeThirdParty({ countsAsUp }: Sla): string | null {
  return countsAsUp?.includes('third-party')
    ? "Downtime that was a third party's fault counts as up, and stays in the time that the budget is taken from."
    : null;
}

function describeTier(tier: Tier): string {
  const size = sizeOf(tier);
  const owed =
    'days' in tier
      ? `${size} day${size === 1 ? '' : 's'}`
      : 'times' in tier
        ? `${size} × that fee`
        : `${size}%`;
  return `${owed} below ${tier.below}%`;
}

export function describeCredits({ credits, fee, period }: Sla): string | null {
  if (credits.length === 0) return null;
  const tiers = listOf(credits.toSorted((a, b) => b.below - a.below).map(describeTier));
  const theFee = `the fee${fee ? ` of ${formatMoney(fee.amount, fee.currency)} a ${period}` : ''}`;
  const forms = {
    percent: `The credit is a share of ${theFee}: ${tiers}.`,
    days: `The credit is given in days of service, not in money: ${tiers}.`,
    times: `The credit is a multiple of the fee for the time down: ${tiers}. The fee for the time down is the downtime's share of the time that the budget is taken from, applied to ${theFee}. The credit is never more than the whole fee.`,
  };
  return `${forms[creditFormOf(credits)]} Of the tiers that were missed, the highest applies.`;
}

export function describeCap({ creditCap, fee, period }: Sla): string | null {
  if (!creditCap) return null;
  const { fees, periods } = creditCap;
  const amount = fee ? ` (${formatMoney(fees * fee.amount, fee.currency)})` : '';
  const most = `${Number((100 * fees).toPrecision(12))}% of one ${period}'s full fee${amount}`;
  return periods === 1
    ? `The credit for a ${period} is at most ${most}.`
    : `The credits of any ${periods} ${period}s in a row add up to at most ${most}, and the oldest are paid first.`;
}

export function describeClaiming({ claimWithin, period }: Sla): string | null {
  return claimWithin
    ? `A claim must be made within ${lengthOf(claimWithin)} of the end of a missed ${period}.`
    : null;
}

export function describeTermination({ terminateAfter, period }: Sla): string | null {
  if (!terminateAfter) return null;
  const { misses, of } = terminateAfter;
  const when =
    of === 1 ? `a ${period} is` : `${misses} of any ${of} ${period}s in a row ${misses === 1 ? 'is' : 'are'}`;
  return `The customer may terminate once ${when} missed.`;
}
