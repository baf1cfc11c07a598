import { generatePassword, hashPassword } from '../../accounts/passwords.js';
import { InputError } from '../../model/base/errors.js';
import { allowPasswordUntil, findAccount, findAccounts } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { deleteSecondFactor, findSecondFactor } from '../../store/accounts/second-factors.js';
import type { Db } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { OPERATOR_PASSWORD_MS } from './password-switch.js';
import { replacePassword } from './replace-password.js';
import { forgetWrongCodes } from './throttle.js';
import { changingAccounts } from './transaction.js';

async function noSuchAccount(tx: Db, email: string): Promise<InputError> {
  const admins = (await findAccounts(tx)).filter(({ role }) => role === 'admin').map((admin) => admin.email);
  const hint =
    admins.length > 0
      ? `The admins are: ${admins.join(', ')}.`
      : 'There is no admin yet: "nines serve" prints the link that creates one.';
  return new InputError(`No account has the address ${email}. ${hint}`);
}

/** For whoever runs the server, when neither mail nor the provider can help. */
export async function resetPassword(
  context: Context,
  email: string,
  { removeSecondFactor = false } = {},
): Promise<{ password: string; needsCode: boolean }> {
  const password = generatePassword();
  const passwordHash = await hashPassword(password);
  return changingAccounts(context, async (tx) => {
    const account = await findAccount(tx, { email });
    if (!account) throw await noSuchAccount(tx, email);
    await replacePassword(tx, account, { passwordHash });
    await allowPasswordUntil(tx, account.id, context.now() + OPERATOR_PASSWORD_MS);
    await forgetWrongCodes(tx, email);
    if (removeSecondFactor) await deleteSecondFactor(tx, account.id);
    const detail = removeSecondFactor ? 'Any second factor was removed.' : undefined;
    const actor = { name: 'Command line' };
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: 'account.reset-password',
      subject: email,
      detail,
    });
    return { password, needsCode: (await findSecondFactor(tx, account.id)) !== null };
  });
}
