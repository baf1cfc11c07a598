import { once } from 'node:events';
import { webhookBody, webhookHeaders } from '../../notify/channels/webhook.js';
import { messageOf } from '../../model/base/errors.js';
import type { Receipt } from '../../model/notify/outbox.js';
import type { Webhook } from '../../model/service/service.js';
import { SECOND_MS } from '../../model/base/time.js';
import { sendOnce } from '../../net/http/send-once.js';
import type { ClaimedMessage } from '../../store/outbox/delivery.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import type { ComposedMessage } from './compose-message.js';

const WEBHOOK_TIMEOUT_MS = 10 * SECOND_MS;
/** Statuses that find fault with one call's content, and say nothing of the next. */
const CONTENT_REFUSED = [400, 413, 422];

export async function callWebhook(
  context: Context,
  message: ClaimedMessage,
  composed: ComposedMessage,
  webhook: Webhook,
  signal: AbortSignal,
): Promise<Receipt> {
  const { alerts, facts } = composed.about!;
  const body = webhookBody(message.uid, composed.letter, alerts, facts);
  const call = sendOnce({
    url: webhook.url,
    headers: webhookHeaders(message.uid, composed.events, body, webhook.secret),
    body,
    timeoutMs: WEBHOOK_TIMEOUT_MS,
    network: (await readSettings(context.db)).network,
  });
  const brokenOff = once(signal, 'abort').then(() => ({
    answered: false as const,
    message: messageOf(signal.reason),
  }));
  const result = await Promise.race([call, brokenOff]);
  if (!result.answered) return { accepted: [], answer: result.message, fault: 'server' };
  // The answer's body stays out, as error pages tend to repeat the URL, which is a secret.
  const answer = `The webhook answered ${result.status}.`;
  if (result.status >= 200 && result.status < 300) return { accepted: message.ready, answer, fault: null };
  return { accepted: [], answer, fault: CONTENT_REFUSED.includes(result.status) ? 'message' : 'server' };
}
