import { randomUUID } from 'node:crypto';
import { sendMail } from '../../notify/smtp/send.js';
import type { Actor } from '../../model/base/actor.js';
import type { TestMail } from '../../model/api/alerts.js';
import { ConflictError } from '../../model/base/errors.js';
import type { Letter } from '../../model/notify/letter.js';
import { SECOND_MS } from '../../model/base/time.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Context } from '../context.js';
import { mailServerOf } from './mail-settings.js';

const TEST_TIMEOUT_MS = 30 * SECOND_MS;

function testLetter({ publicUrl }: Context, actor: Actor): Letter {
  return {
    subject: 'Mail from Nines reaches you',
    tone: 'good',
    headline: 'Mail from Nines reaches you',
    paragraphs: [
      `${actor.name} asked for this test. If the button opens your dashboard, links in alerts will too.`,
    ],
    sections: [],
    action: { label: 'Open Nines', url: publicUrl },
    footer: 'Sent by Nines.',
  };
}

/** Goes past the outbox and is tried once, so that the person who asked sees the server's answer. */
export async function sendTestMail(context: Context, actor: Actor, to: string): Promise<TestMail> {
  const server = mailServerOf(context);
  if (!server) throw new ConflictError('There is no mail server to test. Set SMTP_URL and restart Nines.');
  await recordAudit(context.db, { at: context.now(), actor, action: 'mail.test', subject: to });
  const mail = {
    uid: randomUUID(),
    threadUids: [],
    to: [to],
    envelopeTo: [to],
    date: new Date(context.now()),
    events: ['test'],
    letter: testLetter(context, actor),
    attachments: [],
  };
  const { fault, answer } = await sendMail(server, mail, AbortSignal.timeout(TEST_TIMEOUT_MS));
  return { accepted: fault === null, answer };
}
