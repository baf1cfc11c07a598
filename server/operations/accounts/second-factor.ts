// Adding and removing one's own second factor.
import type { Caller } from '../../accounts/caller.js';
import { hashRecoveryCode, newRecoveryCodes, newTotpSecret, stepOf } from '../../accounts/one-time-codes.js';
import { hashToken } from '../../accounts/tokens.js';
import type { NewSecondFactor, OwnAccount, RecoveryCodes } from '../../model/api/account.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { findAccount, type StoredAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import {
  confirmFactor,
  deleteSecondFactor,
  findSecondFactor,
  findUnconfirmedFactor,
  insertUnconfirmedFactor,
} from '../../store/accounts/second-factors.js';
import { deleteSessions } from '../../store/accounts/sessions.js';
import type { Context } from '../context.js';
import { accountOf } from './own-account.js';
import { mayUsePassword } from './password-switch.js';
import { type Proof, requireCode } from './require-code.js';
import { checkPassword } from './sign-in.js';
import { changingAccounts } from './transaction.js';

interface OwnPassword {
  password: string;
  client: string;
}

export async function describeOwnAccount(context: Context, caller: Caller): Promise<OwnAccount> {
  const { id } = accountOf(caller);
  const account = await findAccount(context.db, { id });
  return {
    hasPassword: !!account?.passwordHash && mayUsePassword(context, account),
    recoveryCodesLeft: (await findSecondFactor(context.db, id))?.recoveryHashes.length ?? null,
  };
}

/** A session alone must not be enough, as it may have been left open. */
async function requireOwnPassword(
  context: Context,
  caller: Caller,
  given: OwnPassword,
): Promise<StoredAccount> {
  const account = await checkPassword(context, { ...given, email: accountOf(caller).email });
  if (!account) throw InputError.at(['password'], 'That is not your password.');
  return account;
}

/** Nothing asks for a code until a first one has shown that the app has the secret. */
export async function beginSecondFactor(
  context: Context,
  caller: Caller,
  given: OwnPassword,
): Promise<NewSecondFactor> {
  const { id, email } = await requireOwnPassword(context, caller, given);
  const factor = await newTotpSecret(email);
  await changingAccounts(context, async (tx) => {
    if (await findSecondFactor(tx, id)) throw new ConflictError('You have a second factor. Remove it first.');
    await deleteSecondFactor(tx, id);
    await insertUnconfirmedFactor(tx, id, context.secretBox.seal(factor.secret));
  });
  return factor;
}

/** Ends the account's other sessions, which were opened without a code. */
export function confirmSecondFactor(
  context: Context,
  caller: Caller,
  { code, sessionToken }: { code: string; sessionToken: string },
): Promise<RecoveryCodes> {
  const { id, email } = accountOf(caller);
  return changingAccounts(context, async (tx) => {
    const factor = await findUnconfirmedFactor(tx, id);
    const secret = factor && context.secretBox.open(factor.sealedSecret);
    if (!secret) throw new ConflictError('No second factor is being set up. Begin again.');
    const lastStep = await stepOf(code, secret, context.now());
    if (lastStep === null)
      throw InputError.at(
        ['code'],
        'That code is wrong. Check that the clocks of your phone and of Nines agree.',
      );
    const recoveryCodes = newRecoveryCodes();
    await confirmFactor(tx, id, { lastStep, recoveryHashes: recoveryCodes.map(hashRecoveryCode) });
    await deleteSessions(tx, { accountId: id, tokenHash: { not: hashToken(sessionToken) } });
    await recordAudit(tx, {
      at: context.now(),
      actor: caller,
      action: 'account.add-second-factor',
      subject: email,
    });
    return { recoveryCodes };
  });
}

export async function removeSecondFactor(
  context: Context,
  caller: Caller,
  given: OwnPassword & Proof,
): Promise<void> {
  const account = await requireOwnPassword(context, caller, given);
  if (!(await findSecondFactor(context.db, account.id)))
    throw new ConflictError('You have no second factor.');
  await requireCode(context, account, given);
  await changingAccounts(context, async (tx) => {
    await deleteSecondFactor(tx, account.id);
    await recordAudit(tx, {
      at: context.now(),
      actor: caller,
      action: 'account.remove-second-factor',
      subject: account.email,
    });
  });
}
