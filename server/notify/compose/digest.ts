// One message in place of many.
import type { DigestFacts, ServiceNews } from '../../model/notify/digest.js';
import type { AlertEvent } from '../../model/notify/events.js';
import type { Letter } from '../../model/notify/letter.js';

const WORDS: Record<AlertEvent, string> = {
  down: 'down',
  reminder: 'still down',
  up: 'up again',
  burn: 'budget burning fast',
  budget: 'budget mark passed',
  unknown: 'status unknown',
  unconfirmed: 'down from some locations',
  certificate: 'certificate expiring',
  report: 'statement ready',
  claim: 'claim due',
};
const OUTAGE_EVENTS: AlertEvent[] = ['down', 'reminder', 'up'];

/** An outage is told as it stands, so that a service which has recovered is not called down. */
function newsOf({ events, isDown }: ServiceNews): AlertEvent[] {
  const others = events.filter((event) => !OUTAGE_EVENTS.includes(event));
  if (others.length === events.length) return others;
  return [isDown ? (events.includes('down') ? 'down' : 'reminder') : 'up', ...others];
}

const figure = (count: number): string => count.toLocaleString('en');
const services = (count: number): string => `${figure(count)} ${count === 1 ? 'service' : 'services'}`;

export function composeDigest({ groups, named }: DigestFacts, publicUrl: string): Letter {
  const countOf = (some: typeof groups): number => some.reduce((sum, group) => sum + group.services, 0);
  const total = countOf(groups);
  const counts = (Object.keys(WORDS) as AlertEvent[])
    .map((event) => ({ event, count: countOf(groups.filter((group) => newsOf(group).includes(event))) }))
    .filter(({ count }) => count > 0);
  const has = (...events: AlertEvent[]): boolean => counts.some(({ event }) => events.includes(event));
  const tally = counts.map(({ event, count }) => `${figure(count)} ${WORDS[event]}`).join(', ');
  const headline = `Digest of ${services(total)}: ${tally}`;
  const rows = named.map((one) => ({
    label: one.name,
    value: newsOf(one)
      .map((event) => WORDS[event])
      .join(', '),
  }));
  if (total > named.length) rows.push({ label: 'Not named here', value: services(total - named.length) });
  return {
    subject: headline,
    tone: has('down', 'reminder') ? 'bad' : counts.length === 1 && has('up') ? 'good' : 'warn',
    headline,
    paragraphs: [
      'Too much is happening for a message each. Until it calms down, Nines sends one digest a minute.',
    ],
    sections: [{ title: total > named.length ? 'The first of them' : 'Services', rows }],
    action: { label: 'Open the overview', url: `${publicUrl}/` },
    footer: 'Sent by Nines.',
  };
}
