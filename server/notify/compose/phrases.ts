import type { Cause } from '../../model/notify/alert.js';
import type { Period } from '../../model/api/period.js';
import { formatMinutes, formatTime } from '../../model/wording/format.js';
import type { LetterRow } from '../../model/notify/letter.js';
import { seenFrom } from '../../model/wording/locations.js';
import { variantLabel } from '../../model/wording/media-labels.js';
import { detailOf, REASON_LABELS } from '../../model/wording/reason-labels.js';
import type { Instant } from '../../model/base/time.js';
import type { Facts, Topic } from './facts.js';

/** "March's", "Q1's", "2026's" or "this week's". */
export function whose({ kind, label, closed }: Period): string {
  if (kind === 'week') return closed ? "that week's" : "this week's";
  return `${label.split(' ')[0]}'s`;
}

/** "9 min left", or "3 min over". */
export function leftOrOver({ remainingSeconds }: Period): string {
  return `${formatMinutes(remainingSeconds)} ${remainingSeconds < 0 ? 'over' : 'left'}`;
}

/** "9 min of March's downtime budget left", or "3 min over March's downtime budget". */
export function budgetLeft(period: Period): string {
  const [amount, budget] = [formatMinutes(period.remainingSeconds), `${whose(period)} downtime budget`];
  return period.remainingSeconds < 0 ? `${amount} over ${budget}` : `${amount} of ${budget} left`;
}

export function when({ period }: Facts, time: Instant | string): string {
  return formatTime(time, period.timezone);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function causeRows(causes: Cause[]): LetterRow[] {
  return causes.map((cause) => ({
    label: cause.variant ? `${cause.monitor}, as ${variantLabel(cause.variant)}` : cause.monitor,
    value: [
      detailOf(cause) || (cause.reason ? REASON_LABELS[cause.reason] : 'No reason was recorded.'),
      seenFrom(cause.locations),
    ]
      .join(' ')
      .trim(),
  }));
}

export function serviceUrl({ publicUrl, key }: Facts): string {
  return `${publicUrl}/services/${key}`;
}

export function serviceLink(facts: Facts): Topic['action'] {
  return { label: 'Open the service', url: serviceUrl(facts) };
}

export function outageLink(facts: Facts, start: Instant): Topic['action'] {
  return { label: 'Open the outage', url: `${serviceUrl(facts)}/outages/${start}` };
}
