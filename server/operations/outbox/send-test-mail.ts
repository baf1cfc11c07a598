import type { Actor } from '../../model/base/actor.js';
import type { TestResult } from '../../model/api/alerts.js';
import { ConflictError } from '../../model/base/errors.js';
import { composeTest } from '../../notify/compose/trial.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Context } from '../context.js';
import { mailTo, notifyAsTest } from './notify.js';

export const NO_MAIL_SERVER = 'There is no mail server. Set one under Settings → Mail.';

export async function sendTestMail(context: Context, actor: Actor, to: string): Promise<TestResult> {
  const letter = composeTest(actor.name, context.publicUrl, 'Mail from Nines reaches you');
  const receipt = await notifyAsTest(context, mailTo([to]), letter);
  if (!receipt) throw new ConflictError(NO_MAIL_SERVER);
  await recordAudit(context.db, { at: context.now(), actor, action: 'mail.test', subject: to });
  return { accepted: receipt.fault === null, answer: receipt.answer };
}
