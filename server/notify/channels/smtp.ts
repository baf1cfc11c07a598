import { createTransport, type NodemailerError, type SendMailOptions } from 'nodemailer';
import { codeOf, messageOf } from '../../model/base/errors.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { SECOND_MS } from '../../model/base/time.js';
import { toHtml } from '../compose/html.js';
import { toText } from '../compose/text.js';

const TIMEOUTS = {
  connectionTimeout: 15 * SECOND_MS,
  greetingTimeout: 15 * SECOND_MS,
  socketTimeout: 45 * SECOND_MS,
};

export interface Attachment {
  filename: string;
  contentType: string;
  content: Buffer;
}

export interface Mail {
  uid: string;
  /** The `uid` of each mail that it follows up. */
  threadUids: string[];
  from: string;
  to: string[];
  /** Those of `to` that this attempt is for. */
  envelopeTo: string[];
  date: Date;
  events: string[];
  letter: Letter;
  attachments: Attachment[];
}

/** The domain is fixed, so that an ID stays the same when MAIL_FROM is mended between two attempts. */
function messageId(uid: string): string {
  return `<${uid}@nines.invalid>`;
}

function toOptions({
  uid,
  threadUids,
  from,
  to,
  envelopeTo,
  date,
  events,
  letter,
  attachments,
}: Mail): SendMailOptions {
  return {
    messageId: messageId(uid),
    inReplyTo: threadUids.map(messageId).at(-1),
    references: threadUids.map(messageId),
    from,
    to,
    envelope: { from, to: envelopeTo },
    date,
    subject: letter.subject,
    headers: { 'X-Nines-Events': events.join(', '), 'Auto-Submitted': 'auto-generated' },
    text: toText(letter),
    html: toHtml(letter),
    attachments,
  };
}

function describeRefusals(refusals: NodemailerError[]): string {
  return refusals.map(({ recipient, response }) => `${recipient} was refused: ${response}`).join('; ');
}

function receiptOfFailure(error: NodemailerError): Receipt {
  if (error.rejectedErrors?.length && error.command === 'RCPT TO') {
    return { accepted: [], answer: describeRefusals(error.rejectedErrors), fault: 'recipient' };
  }
  const isContentRefused = codeOf(error) === 'EMESSAGE' && (error.responseCode ?? 500) >= 500;
  const answer = codeOf(error) === 'ETIMEDOUT' ? 'The mail server did not answer in time.' : messageOf(error);
  return { accepted: [], answer, fault: isContentRefused ? 'message' : 'server' };
}

/** Hands a mail to the server on a connection of its own. It never rejects. */
export async function sendMail(smtpUrl: string, mail: Mail, signal: AbortSignal): Promise<Receipt> {
  try {
    const sent = await createTransport({ ...TIMEOUTS, url: smtpUrl }).sendMail({
      ...toOptions(mail),
      signal,
    });
    // Nodemailer lower-cases domains, so its spelling of an address may differ from ours.
    const refused = new Set(sent.rejected.map((address) => String(address).toLowerCase()));
    const accepted = mail.envelopeTo.filter((address) => !refused.has(address.toLowerCase()));
    return refused.size > 0
      ? { accepted, answer: describeRefusals(sent.rejectedErrors ?? []), fault: 'recipient' }
      : { accepted, answer: sent.response ?? '', fault: null };
  } catch (error) {
    return receiptOfFailure((signal.aborted ? signal.reason : error) as NodemailerError);
  }
}
