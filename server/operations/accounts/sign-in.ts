import { SignInError } from '../../accounts/errors.js';
import { isRightPassword, NO_PASSWORD } from '../../accounts/passwords.js';
import { findAccount, type StoredAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { mayUsePassword, PASSWORDS_ARE_OFF } from './password-switch.js';
import { requireCode } from './require-code.js';
import { type OpenedSession, openSession } from './session.js';
import { refundAttempt, spendAttempt } from './throttle.js';
import { changingAccounts } from './transaction.js';

export interface Credentials {
  email: string;
  password: string;
  /** The network address that they came from. */
  client: string;
}

/** The account that the password opens. An unknown address takes the same steps, and so the same time. */
export async function checkPassword(
  context: Context,
  { email, password, client }: Credentials,
): Promise<StoredAccount | null> {
  const attempt = { kind: 'password', email, client } as const;
  await spendAttempt(context, attempt);
  const account = await findAccount(context.db, { email });
  const hash = account && mayUsePassword(context, account) ? account.passwordHash : null;
  if (!(await isRightPassword(password, hash ?? NO_PASSWORD))) return null;
  await refundAttempt(context, attempt);
  return account;
}

/** A password is checked outside the transaction, as that is slow, and may have been changed meanwhile. */
export async function hasSamePassword(tx: Db, account: StoredAccount): Promise<boolean> {
  return (await findAccount(tx, { id: account.id }))?.passwordHash === account.passwordHash;
}

export async function signIn(
  context: Context,
  credentials: Credentials & { code?: string },
): Promise<OpenedSession> {
  const refusal = new SignInError(
    context.environment.passwords ? 'That address and password do not match an account.' : PASSWORDS_ARE_OFF,
  );
  const account = await checkPassword(context, credentials);
  if (!account) throw refusal;
  await requireCode(context, account, credentials);
  return changingAccounts(context, async (tx) => {
    if (!(await hasSamePassword(tx, account))) throw refusal;
    await recordAudit(tx, {
      at: context.now(),
      actor: account,
      action: 'account.sign-in',
      subject: account.email,
    });
    return openSession(context, tx, account);
  });
}
