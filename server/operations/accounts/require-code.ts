import { hashRecoveryCode, stepOf } from '../../accounts/one-time-codes.js';
import { InputError } from '../../model/base/errors.js';
import type { StoredAccount } from '../../store/accounts/accounts.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { findSecondFactor, spendRecoveryCode, spendStep } from '../../store/accounts/second-factors.js';
import type { Context } from '../context.js';
import { refundAttempt, spendAttempt } from './throttle.js';
import { changingAccounts } from './transaction.js';

export interface Proof {
  code?: string;
  /** The network address that it came from. */
  client: string;
}

const WRONG_CODE = 'That code is wrong, or has been used. Wait for the next one, or enter a recovery code.';
const UNREADABLE =
  'Nines’s secret key has changed, so it cannot check codes from your app. Enter a recovery code.';

function redeemRecoveryCode(context: Context, account: StoredAccount, code: string): Promise<boolean> {
  return changingAccounts(context, async (tx) => {
    if (!(await spendRecoveryCode(tx, account.id, hashRecoveryCode(code)))) return false;
    await recordAudit(tx, {
      at: context.now(),
      actor: account,
      action: 'account.use-recovery-code',
      subject: account.email,
    });
    return true;
  });
}

/** Uses up a code of the account's second factor, or throws. An account without one needs none. */
export async function requireCode(
  context: Context,
  account: StoredAccount,
  { code, client }: Proof,
): Promise<void> {
  const factor = await findSecondFactor(context.db, account.id);
  if (!factor) return;
  if (!code) throw InputError.at(['code'], 'Enter the code from your authenticator app, or a recovery code.');
  const attempt = { kind: 'code', email: account.email, client } as const;
  await spendAttempt(context, attempt);
  const secret = context.secretBox.open(factor.sealedSecret);
  const step = secret === null ? null : await stepOf(code, secret, context.now());
  const isRight =
    step === null
      ? await redeemRecoveryCode(context, account, code)
      : await spendStep(context.db, account.id, step);
  if (!isRight) throw InputError.at(['code'], secret === null ? UNREADABLE : WRONG_CODE);
  await refundAttempt(context, attempt);
}
