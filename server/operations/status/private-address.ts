// Making and revoking the secret address of a contract's page.
import { hashToken, newToken } from '../../accounts/tokens.js';
import { PRIVATE_PAGE_PATH, type PrivateAddress } from '../../model/api/status-page.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { requireContract, type StoredContract } from '../../store/contracts/contracts.js';
import { inTransaction } from '../../store/db/database.js';
import { requireService } from '../../store/services/services.js';
import { deletePrivatePage, findPrivatePage, savePrivatePage } from '../../store/status/private-pages.js';
import type { Context } from '../context.js';

interface ContractRef {
  key: string;
  contract: string;
}

async function contractOf({ db }: Context, ref: ContractRef): Promise<StoredContract> {
  return requireContract(db, await requireService(db, ref.key), ref.contract);
}

export async function readPrivateAddress(context: Context, ref: ContractRef): Promise<PrivateAddress> {
  const page = await findPrivatePage(context.db, { contractId: (await contractOf(context, ref)).id });
  const token = page && context.secretBox.open(page.sealedToken);
  return { active: page !== null, url: token && `${context.publicUrl}${PRIVATE_PAGE_PATH}/${token}` };
}

/** Any earlier address stops working. */
export async function makePrivateAddress(
  context: Context,
  actor: Actor,
  ref: ContractRef,
): Promise<PrivateAddress> {
  const { id, serviceId, archivedAt } = await contractOf(context, ref);
  if (archivedAt !== null) throw new ConflictError(`"${ref.contract}" is archived. Restore it first.`);
  const token = newToken();
  await inTransaction(context.db, async (tx) => {
    const sealedToken = context.secretBox.seal(token);
    await savePrivatePage(tx, { contractId: id, serviceId, tokenHash: hashToken(token), sealedToken });
    const detail = `For the contract ${ref.contract}.`;
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: 'private-page.create',
      subject: ref.key,
      detail,
    });
  });
  return readPrivateAddress(context, ref);
}

export async function revokePrivateAddress(context: Context, actor: Actor, ref: ContractRef): Promise<void> {
  const { id } = await contractOf(context, ref);
  await inTransaction(context.db, async (tx) => {
    if (!(await deletePrivatePage(tx, id))) return;
    const detail = `For the contract ${ref.contract}.`;
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: 'private-page.revoke',
      subject: ref.key,
      detail,
    });
  });
}
