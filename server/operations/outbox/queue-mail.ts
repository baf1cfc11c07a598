// Mail that is not an alert about one service. It is written at once, stored encrypted, and never digested.
import type { Letter } from '../../model/notify/letter.js';
import type { Db } from '../../store/db/database.js';
import { insertSealedMails } from '../../store/outbox/queue.js';
import type { Context } from '../context.js';
import type { WantedStatement } from '../statements/render.js';

/** What the outbox holds of such a mail. */
export interface SealedMail {
  /** For the `X-Nines-Events` header. */
  event: string;
  letter: Letter;
  /** Further headers, such as `List-Unsubscribe`. */
  headers?: Record<string, string>;
  /** Attached as a PDF when the mail is sent. */
  statement?: Omit<WantedStatement, 'format'>;
}

interface AccountMail {
  event: 'invitation' | 'reset';
  to: string;
  subject: string;
  paragraphs: string[];
  action: { label: string; url: string };
}

/** Puts mails into the outbox as part of `tx`, in one statement. Only admins can read them there. */
export function queueLetters(
  context: Context,
  tx: Db,
  mails: (SealedMail & { to: string[] })[],
  { toSubscribers = false } = {},
): Promise<void> {
  const sealed = mails.map(({ to, ...content }) => ({
    to,
    sealed: context.secretBox.seal(JSON.stringify(content)),
  }));
  return insertSealedMails(tx, sealed, context.now(), toSubscribers);
}

export function queueMail(context: Context, tx: Db, mail: AccountMail): Promise<void> {
  const { event, to, subject, paragraphs, action } = mail;
  const footer = 'The link is for you alone. Do not forward this mail.';
  const letter: Letter = {
    subject,
    tone: 'neutral',
    headline: subject,
    paragraphs,
    sections: [],
    action,
    footer,
  };
  return queueLetters(context, tx, [{ event, to: [to], letter }]);
}

/** Null if it was sealed under another key. */
export function openSealedMail(context: Context, sealed: string): SealedMail | null {
  return JSON.parse(context.secretBox.open(sealed) ?? 'null') as SealedMail | null;
}
