// The only way in which anything reaches a contract's contacts.
import type { Sending } from '../../model/api/contract.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import { composeStatementLetter } from '../../notify/compose/statement.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { loadSendings, saveSending } from '../../store/contracts/sendings.js';
import { inTransaction } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { findPeriod } from '../ledger/read-periods.js';
import { readStatement } from '../ledger/read-statement.js';
import { uniqueAddresses } from '../outbox/lanes.js';
import { hasMailServer } from '../outbox/mail-settings.js';
import { queueLetters } from '../outbox/queue-mail.js';

interface PeriodRef {
  key: string;
  contract: string;
  id: string;
}

/** Mails the newest revision. Naming the one that the editor saw keeps a newer one from going out unread. */
export async function sendStatement(
  context: Context,
  actor: Actor,
  ref: PeriodRef,
  seen?: number,
): Promise<Sending> {
  const { contract, frame, revisions } = await findPeriod(context, ref, ref.id);
  const revision = revisions[0]?.revision;
  const recipients = uniqueAddresses(contract!.settings.contacts);
  if (revision === undefined)
    throw new ConflictError(
      `${frame.label} is not frozen yet, so its statement is provisional. Send it once it is.`,
    );
  if (seen !== undefined && seen !== revision)
    throw new ConflictError(
      `The newest revision of ${frame.label} is ${revision}. Look at that, and send it.`,
    );
  if (recipients.length === 0)
    throw new ConflictError(`"${ref.contract}" has no contacts. Add one to the contract first.`);
  if (!(await hasMailServer(context)))
    throw new ConflictError('Nines has no mail server. An admin can set one under Settings → Mail.');

  const letter = composeStatementLetter(await readStatement(context, ref, frame.id, revision));
  const statement = { key: ref.key, contract: ref.contract, periodId: frame.id, revision };
  const at = context.now();
  const sending = { period: frame.id, revision, recipients, author: actor.name, at: toIso(at) };
  await inTransaction(context.db, async (tx) => {
    await queueLetters(context, tx, [{ event: 'statement', to: recipients, letter, statement }]);
    await saveSending(tx, contract!.id, sending);
    const detail = `The contract ${ref.contract}, ${frame.label}, revision ${revision}, to ${recipients.join(', ')}.`;
    await recordAudit(tx, { at, actor, action: 'statement.send', subject: ref.key, detail });
  });
  return sending;
}

/** Newest first. */
export async function readSendings(context: Context, ref: PeriodRef): Promise<Sending[]> {
  const { contract, frame } = await findPeriod(context, ref, ref.id);
  return loadSendings(context.db, contract!.id, frame.id);
}
