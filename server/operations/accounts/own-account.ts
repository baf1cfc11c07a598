// What people may change about themselves.
import type { Caller } from '../../accounts/caller.js';
import { hashPassword } from '../../accounts/passwords.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { updateAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Context } from '../context.js';
import { replacePassword } from './replace-password.js';
import { type OpenedSession, openSession } from './session.js';
import { checkPassword, hasSamePassword } from './sign-in.js';
import { changingAccounts } from './transaction.js';

export function accountOf({ account }: Caller): { id: number; email: string } {
  if (!account) throw new ConflictError('A token has no account. Sign in as a person.');
  return account;
}

export async function renameSelf(context: Context, caller: Caller, name: string): Promise<Caller> {
  const { id, email } = accountOf(caller);
  await changingAccounts(context, async (tx) => {
    await updateAccount(tx, id, { name });
    const detail = `Now called ${name}.`;
    await recordAudit(tx, {
      at: context.now(),
      actor: caller,
      action: 'account.rename',
      subject: email,
      detail,
    });
  });
  return { ...caller, name };
}

/** Ends every session of the account, and returns a new one for the caller. */
export async function changePassword(
  context: Context,
  caller: Caller,
  password: { current: string; new: string },
  client: string,
): Promise<OpenedSession> {
  const { email } = accountOf(caller);
  const refusal = InputError.at(['password', 'current'], 'That is not your present password.');
  const account = await checkPassword(context, { email, password: password.current, client });
  if (!account) throw refusal;
  const passwordHash = await hashPassword(password.new);
  return changingAccounts(context, async (tx) => {
    if (!(await hasSamePassword(tx, account))) throw refusal;
    await recordAudit(tx, {
      at: context.now(),
      actor: caller,
      action: 'account.change-password',
      subject: email,
    });
    return openSession(context, tx, await replacePassword(tx, account, { passwordHash }));
  });
}
