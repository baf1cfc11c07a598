import { findAccount } from '../../store/accounts/accounts.js';
import { queueMail } from '../outbox/queue-mail.js';
import type { Context } from '../context.js';
import { issueLink } from './issue-link.js';
import { requirePasswords } from './password-switch.js';
import { spendAttempt } from './throttle.js';
import { changingAccounts } from './transaction.js';

function mailResetLink(context: Context, email: string): Promise<void> {
  return changingAccounts(context, async (tx) => {
    const account = await findAccount(tx, { email });
    // A password would let someone in whom the provider has since shut out.
    if (!account || (account.passwordHash === null && !account.invited)) return;
    await queueMail(context, tx, {
      event: 'reset',
      to: email,
      subject: 'Choose a new password for Nines',
      paragraphs: [
        `Someone asked to reset the password of ${email}. The link works once, within an hour.`,
        'If that was not you, do nothing, and your password stays as it is.',
      ],
      action: { label: 'Choose a new password', url: await issueLink(context, tx, 'reset', account.id) },
    });
  });
}

export async function requestReset(context: Context, email: string, client: string): Promise<void> {
  requirePasswords(context);
  await spendAttempt(context, { kind: 'reset', email, client });
  // Not awaited, so that the time of the answer cannot tell whether there is such an account.
  mailResetLink(context, email).catch((error: unknown) => {
    context.log.error({ err: error }, 'A mail to reset a password could not be queued');
  });
}
