import { sendMail } from '../../mail/smtp.js';
import type { Receipt } from '../../model/outbox.js';
import { type ClaimedMessage, findThreadRoots } from '../../store/outbox-delivery.js';
import type { Context } from '../context.js';
import type { Draft } from './draft.js';

export async function postMail(
  context: Context,
  message: ClaimedMessage,
  draft: Draft,
  signal: AbortSignal,
): Promise<Receipt> {
  const mail = {
    uid: message.uid,
    threadUids: await findThreadRoots(context.db, message),
    from: context.environment.mailFrom,
    to: message.recipients,
    envelopeTo: message.ready,
    date: new Date(context.now()),
    events: draft.events,
    letter: draft.letter,
    attachments: [],
  };
  return sendMail(context.environment.smtpUrl!, mail, signal);
}
