// One attempt to deliver one message that this process has leased.
import { askedPauseMs, retryAt } from '../../alerts/retry.js';
import { messageOf } from '../../model/base/errors.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import type { Instant } from '../../model/base/time.js';
import {
  type ClaimedMessage,
  type DeliveryResult,
  pauseDestination,
  recordDelivery,
} from '../../store/outbox/delivery.js';
import type { Context } from '../context.js';
import { composeMessage } from './compose-message.js';
import { channelOf, readdressed, sendMessage } from './send-message.js';

const MAX_ERROR_CHARACTERS = 500;

/** The other side's words, fit to store and to show. */
function tidy(answer: string): string {
  return answer.slice(0, MAX_ERROR_CHARACTERS).replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}

function outcomeOf(
  message: ClaimedMessage,
  receipt: Receipt | null,
  now: Instant,
): Omit<DeliveryResult, 'letter'> {
  const { recipients, ready } = message;
  const settled = {
    recipients,
    reached: true,
    blocking: true,
    dueAt: now,
    error: null,
    refused: false,
    answer: null,
  };
  if (!receipt)
    return {
      ...settled,
      pending: message.pending,
      status: message.hasReached && message.pending.length === 0 ? 'sent' : 'kept',
    };
  const pending = message.pending.filter((recipient) => !receipt.accepted.includes(recipient));
  if (pending.length === 0) return { ...settled, status: 'sent', pending, answer: tidy(receipt.answer) };

  // A recipient whose turn has not come must not wait an hour for another's refusal.
  const dueAt = retryAt(message, now, pending.every((one) => ready.includes(one)) ? receipt : {});
  return {
    ...settled,
    status: dueAt === null ? 'failed' : 'waiting',
    pending,
    reached: receipt.accepted.length > 0,
    // A `resolve` that passed its `trigger` would leave the incident open.
    blocking: receipt.fault !== 'message' || message.incident !== null,
    dueAt: dueAt ?? now,
    error: receipt.fault ? tidy(receipt.answer) : `An earlier mail has yet to reach ${pending.join(', ')}.`,
    refused: receipt.retry !== undefined,
  };
}

/** Sends the message, and records how that went. Returns what stood in its way, if anything did. */
export async function attemptDelivery(
  context: Context,
  claimed: ClaimedMessage,
  signal: AbortSignal,
): Promise<Receipt['fault']> {
  let message = claimed;
  let letter: Letter | null = null;
  let receipt: Receipt | null;
  try {
    const composed = await composeMessage(context, message);
    // A sealed mail is stored in no other form.
    if (message.sealed === null) letter = composed.letter;
    const channel = await channelOf(context, message);
    message = readdressed(message, channel);
    receipt = await sendMessage(context, message, composed, channel, signal);
  } catch (error) {
    receipt = { accepted: [], answer: `It could not be prepared. ${messageOf(error)}`, fault: 'message' };
  }
  const now = context.now();
  const outcome = { ...outcomeOf(message, receipt, now), letter };
  if (receipt?.pauseMs !== undefined && message.destination !== null) {
    await pauseDestination(context.db, message.destination, now, now + askedPauseMs(receipt.pauseMs));
  }
  await recordDelivery(context.db, message, outcome, now);
  if (outcome.status === 'failed' || (receipt?.fault && message.attempts === 1)) {
    const next = outcome.status === 'failed' ? 'was given up' : 'will be tried again';
    context.log.warn({ cause: outcome.error }, `Message ${message.id} of the outbox ${next}.`);
  }
  return receipt?.fault ?? null;
}
