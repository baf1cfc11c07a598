import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { MINUTE_MS } from '../../model/base/time.js';
import { PAGERDUTY_URL } from '../../model/notify/channels/pagerduty.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { chatLines, chatTitle } from '../compose/chat.js';
import { oneLine } from '../compose/inert.js';
import type { Delivery } from '../notifier.js';
import { post } from '../post.js';

const MAX_SUMMARY_BYTES = 1024;
const MAX_DETAILS_BYTES = 8000;
const SEVERITIES: Record<Letter['tone'], string> = {
  bad: 'critical',
  warn: 'warning',
  good: 'info',
  neutral: 'info',
};

function detailsOf(letter: Letter, { about, events }: Delivery): object {
  const { action, tone } = letter;
  return {
    client: 'Nines',
    client_url: action?.url,
    links: action ? [{ href: action.url, text: action.label }] : [],
    payload: {
      // It is plain text, which people search and route by, so names in it stay whole.
      summary: chatTitle(letter, MAX_SUMMARY_BYTES, oneLine),
      source: about?.facts.key ?? 'nines',
      severity: events.includes('down') ? 'critical' : SEVERITIES[tone],
      class: events[0],
      custom_details: { details: chatLines(letter, MAX_DETAILS_BYTES).join('\n') },
    },
  };
}

/** Its limit counts by the minute, and it names no pause. */
const read = (_reply: unknown, { pauseMs }: Receipt): Partial<Receipt> =>
  pauseMs === 0 ? { pauseMs: MINUTE_MS } : {};

export const notifier: Notifier<ChannelOf<'pagerduty'>> = {
  send({ url = PAGERDUTY_URL, routingKey }, letter, delivery) {
    const { key, action } = delivery.incident!;
    const event = { routing_key: routingKey, event_action: action, dedup_key: key };
    const body = action === 'trigger' ? { ...event, ...detailsOf(letter, delivery) } : event;
    return post({ url, body, read }, delivery);
  },
};
