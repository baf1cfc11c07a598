import type { Letter } from '../../model/notify/letter.js';
import type { Db } from '../../store/db/database.js';
import { insertSealedMail } from '../../store/outbox/queue.js';
import type { Context } from '../context.js';

interface AccountMail {
  /** For the `X-Nines-Events` header. */
  event: 'invitation' | 'reset';
  to: string;
  subject: string;
  paragraphs: string[];
  action: { label: string; url: string };
}

/** What the outbox holds of an `AccountMail`, encrypted. */
interface SealedMail {
  event: string;
  letter: Letter;
}

/** Puts a mail about an account into the outbox, as part of `tx`. Only admins can read it there. */
export async function queueMail(context: Context, tx: Db, mail: AccountMail): Promise<void> {
  const { event, to, subject, paragraphs, action } = mail;
  const footer = 'The link is for you alone. Do not forward this mail.';
  const content: SealedMail = {
    event,
    letter: { subject, tone: 'neutral', headline: subject, paragraphs, sections: [], action, footer },
  };
  await insertSealedMail(tx, to, context.secretBox.seal(JSON.stringify(content)), context.now());
}

/** Null if it was sealed under another key. */
export function openSealedMail(context: Context, sealed: string): SealedMail | null {
  return JSON.parse(context.secretBox.open(sealed) ?? 'null') as SealedMail | null;
}
