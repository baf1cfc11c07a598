import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { createHmac } from 'node:crypto';
import { toIso } from '../../model/base/time.js';
import type { Letter } from '../../model/notify/letter.js';
import { inertWithEntities } from '../compose/inert.js';
import { serviceUrl } from '../compose/phrases.js';
import type { Delivery } from '../notifier.js';
import { post } from '../post.js';

/** For a receiver that is a chat after all. */
function textOf({ subject, paragraphs, sections, action }: Letter): string {
  const rows = sections.flatMap((section) => section.rows).map(({ label, value }) => `• ${label}: ${value}`);
  return [...[subject, ...paragraphs, ...rows].map(inertWithEntities), action?.url ?? '']
    .join('\n')
    .trimEnd();
}

function bodyOf(letter: Letter, { uid, now, events, about }: Delivery): string {
  const facts = about?.facts;
  return JSON.stringify({
    id: uid,
    sentAt: toIso(now),
    text: textOf(letter),
    subject: letter.subject,
    url: letter.action?.url ?? (facts && serviceUrl(facts)),
    events,
    alerts: (about?.alerts ?? []).map(({ event, raisedAt, outageStart }) => ({
      event,
      raisedAt: toIso(raisedAt),
      outageStart: outageStart === undefined ? null : toIso(outageStart),
    })),
    service: facts ? { key: facts.key, name: facts.name, status: facts.status, period: facts.period } : null,
  });
}

export const notifier: Notifier<ChannelOf<'webhook'>> = {
  send({ url, secret }, letter, delivery) {
    const body = bodyOf(letter, delivery);
    const headers = {
      'x-nines-delivery': delivery.uid,
      'x-nines-events': delivery.events.join(', '),
      ...(secret && {
        'x-nines-signature': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
      }),
    };
    return post({ url, body, headers }, delivery);
  },
};
