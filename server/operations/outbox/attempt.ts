// One attempt to deliver one message that this process has leased.
import { retryAt } from '../../alerts/retry.js';
import { messageOf } from '../../model/base/errors.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import type { Instant } from '../../model/base/time.js';
import { type ClaimedMessage, type DeliveryResult, recordDelivery } from '../../store/outbox/delivery.js';
import type { Context } from '../context.js';
import { callWebhook } from './call-webhook.js';
import { type ComposedMessage, composeMessage } from './compose-message.js';
import { webhooksByLane } from './lanes.js';
import { postMail } from './post-mail.js';

const MAX_ERROR_CHARACTERS = 500;

/** Null if there is nowhere to send it: no mail server, no recipient, or a webhook that was removed. */
async function send(
  context: Context,
  message: ClaimedMessage,
  composed: ComposedMessage,
  signal: AbortSignal,
): Promise<Receipt | null> {
  if (message.channel === 'mail') {
    return context.environment.smtpUrl && message.ready.length > 0
      ? postMail(context, message, composed, signal)
      : null;
  }
  const webhooks = await webhooksByLane(context, context.db, message.serviceId!);
  if (!webhooks) throw new Error("The webhook's URL was encrypted under another NINES_SECRET_KEY.");
  const webhook = webhooks.get(message.lane);
  return webhook ? callWebhook(context, message, composed, webhook, signal) : null;
}

/** The other side's words, fit to store and to show. */
function tidy(answer: string): string {
  return answer.slice(0, MAX_ERROR_CHARACTERS).replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}

function outcomeOf(
  message: ClaimedMessage,
  receipt: Receipt | null,
  now: Instant,
): Omit<DeliveryResult, 'letter'> {
  const settled = { pending: message.pending, reached: true, blocking: true, dueAt: now, error: null };
  if (!receipt) return { ...settled, status: 'kept' };
  const pending = message.pending.filter((recipient) => !receipt.accepted.includes(recipient));
  if (pending.length === 0) return { ...settled, status: 'sent', pending };

  const dueAt = retryAt(message, now);
  return {
    status: dueAt === null ? 'failed' : 'waiting',
    pending,
    reached: receipt.accepted.length > 0,
    blocking: receipt.fault !== 'message',
    dueAt: dueAt ?? now,
    error: receipt.fault ? tidy(receipt.answer) : `An earlier mail has yet to reach ${pending.join(', ')}.`,
  };
}

/** Sends the message, and records how that went. Returns what stood in its way, if anything did. */
export async function attemptDelivery(
  context: Context,
  message: ClaimedMessage,
  signal: AbortSignal,
): Promise<Receipt['fault']> {
  let letter: Letter | null = null;
  let receipt: Receipt | null;
  try {
    const composed = await composeMessage(context, message);
    // A mail about an account is stored only in its sealed form.
    if (composed.about) letter = composed.letter;
    receipt = await send(context, message, composed, signal);
  } catch (error) {
    receipt = { accepted: [], answer: `It could not be prepared. ${messageOf(error)}`, fault: 'message' };
  }
  const now = context.now();
  const outcome = { ...outcomeOf(message, receipt, now), letter };
  await recordDelivery(context.db, message, outcome, now);
  if (outcome.status === 'failed' || (receipt?.fault && message.attempts === 1)) {
    const next = outcome.status === 'failed' ? 'was given up' : 'will be tried again';
    context.log.warn({ cause: outcome.error }, `Message ${message.id} of the outbox ${next}.`);
  }
  return receipt?.fault ?? null;
}
