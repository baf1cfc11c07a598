import { reportedPeriods } from '../../notify/compose/topics/report.js';
import { type Attachment, sendMail } from '../../notify/smtp/send.js';
import { messageOf } from '../../model/base/errors.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { type ClaimedMessage, findThreadRoots } from '../../store/outbox/delivery.js';
import type { Context } from '../context.js';
import { renderServiceStatement } from '../statements/render.js';
import type { ComposedMessage } from './compose-message.js';
import { mailServerOf } from './mail-settings.js';

/** A statement that cannot be drawn is left out, as the mail may carry an outage too, and links to the statements. */
async function statementsOf(context: Context, { about }: ComposedMessage): Promise<Attachment[]> {
  if (!about) return [];
  const attachments: Attachment[] = [];
  const { key } = about.facts;
  for (const { id } of reportedPeriods(about.alerts, about.facts)) {
    try {
      const { name, type, content } = await renderServiceStatement(context, {
        key,
        periodId: id,
        format: 'pdf',
      });
      attachments.push({ filename: name, contentType: type, content });
    } catch (error) {
      context.log.error(
        { cause: messageOf(error) },
        `The statement of ${key} for ${id} could not be attached.`,
      );
    }
  }
  return attachments;
}

export async function postMail(
  context: Context,
  message: ClaimedMessage,
  composed: ComposedMessage,
  signal: AbortSignal,
): Promise<Receipt> {
  const mail = {
    uid: message.uid,
    threadUids: await findThreadRoots(context.db, message),
    to: message.recipients,
    envelopeTo: message.ready,
    date: new Date(context.now()),
    events: composed.events,
    letter: composed.letter,
    attachments: await statementsOf(context, composed),
  };
  return sendMail(mailServerOf(context)!, mail, signal);
}
