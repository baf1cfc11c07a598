import type { Cause } from '../../model/notify/alert.js';
import type { Period } from '../../model/api/period.js';
import { formatMinutes, formatTime } from '../../model/wording/format.js';
import type { LetterRow } from '../../model/notify/letter.js';
import { detailOf, REASON_LABELS } from '../../model/wording/reason-labels.js';
import type { Instant } from '../../model/base/time.js';
import type { Facts, Topic } from './facts.js';

const MEDIA_LABELS: Record<string, string> = {
  jsonapi: 'JSON:API',
  health: 'health+json',
  text: 'plain text',
};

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

/** "xml (de)" is "XML (de)", and "json, xml" is "JSON, XML". A full media type stays as it is. */
export function mediaLabel(variant: string): string {
  return variant.replace(
    /(?<=^|, )[a-z]+(?= \(|,|$)/g,
    (name) => MEDIA_LABELS[name] ?? (name.length > 4 ? name : name.toUpperCase()),
  );
}

export function causeRows(causes: Cause[]): LetterRow[] {
  return causes.map((cause) => ({
    label: cause.variant ? `${cause.monitor}, as ${mediaLabel(cause.variant)}` : cause.monitor,
    value: detailOf(cause) || (cause.reason ? REASON_LABELS[cause.reason] : 'No reason was recorded.'),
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
