import { createHmac } from 'node:crypto';
import type { Alert } from '../../model/notify/alert.js';
import type { Letter } from '../../model/notify/letter.js';
import { toIso } from '../../model/base/time.js';
import type { Facts } from '../compose/facts.js';
import { inertWithEntities } from '../compose/inert.js';
import { serviceUrl } from '../compose/phrases.js';

function chatText({ subject, paragraphs, sections, action }: Letter): string {
  const rows = sections.flatMap((section) => section.rows).map(({ label, value }) => `• ${label}: ${value}`);
  return [...[subject, ...paragraphs, ...rows].map(inertWithEntities), action?.url ?? '']
    .join('\n')
    .trimEnd();
}

export function webhookBody(id: string, letter: Letter, alerts: Alert[], facts: Facts): string {
  const { key, name, status, period, now } = facts;
  return JSON.stringify({
    id,
    sentAt: toIso(now),
    text: chatText(letter),
    subject: letter.subject,
    url: letter.action?.url ?? serviceUrl(facts),
    events: [...new Set(alerts.map(({ event }) => event))],
    alerts: alerts.map(({ event, raisedAt, outageStart }) => ({
      event,
      raisedAt: toIso(raisedAt),
      outageStart: outageStart === undefined ? null : toIso(outageStart),
    })),
    service: { key, name, status, period },
  });
}

export function webhookHeaders(
  id: string,
  events: string[],
  body: string,
  secret?: string,
): Record<string, string> {
  return {
    'content-type': 'application/json',
    'x-nines-delivery': id,
    'x-nines-events': events.join(', '),
    ...(secret && {
      'x-nines-signature': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
    }),
  };
}
