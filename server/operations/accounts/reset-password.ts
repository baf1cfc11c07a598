import { generatePassword, hashPassword } from '../../accounts/passwords.js';
import { InputError } from '../../model/base/errors.js';
import { findAccount, findAccounts } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { replacePassword } from './replace-password.js';
import { changingAccounts } from './transaction.js';

async function noSuchAccount(tx: Db, email: string): Promise<InputError> {
  const admins = (await findAccounts(tx)).filter(({ role }) => role === 'admin').map((admin) => admin.email);
  const hint =
    admins.length > 0
      ? `The admins are: ${admins.join(', ')}.`
      : 'There is no admin yet: "nines serve" prints the link that creates one.';
  return new InputError(`No account has the address ${email}. ${hint}`);
}

/** For whoever runs the server, when mail cannot help. Returns the new password. */
export async function resetPassword(context: Context, email: string): Promise<string> {
  const password = generatePassword();
  const passwordHash = await hashPassword(password);
  await changingAccounts(context, async (tx) => {
    const account = await findAccount(tx, { email });
    if (!account) throw await noSuchAccount(tx, email);
    await replacePassword(tx, account, { passwordHash });
    const actor = { name: 'Command line' };
    await recordAudit(tx, { at: context.now(), actor, action: 'account.reset-password', subject: email });
  });
  return password;
}
