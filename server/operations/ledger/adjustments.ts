import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentView, WithdrawalInput } from '../../model/api/outage.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { viewAdjustment } from '../../model/sla/ledger-entries.js';
import { toIso } from '../../model/base/time.js';
import { KIND_LABELS } from '../../model/wording/verdict.js';
import { findAdjustment, listAdjustments, saveWithdrawal } from '../../store/ledger/adjustments.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { auditEdit, editLedger } from './edit.js';
import { reviseAround } from './freeze.js';

/** Newest first. */
export async function readAdjustments(
  { db }: Context,
  key: string,
  { beforeId, limit }: { beforeId?: number; limit: number },
): Promise<AdjustmentView[]> {
  const service = await requireService(db, key);
  return (await listAdjustments(db, service.id, beforeId, limit)).map(viewAdjustment);
}

/** Undoes an adjustment. It stays on record, with who withdrew it and why. */
export function withdrawAdjustment(
  context: Context,
  actor: Actor,
  key: string,
  id: number,
  { reason }: WithdrawalInput,
): Promise<AdjustmentView> {
  return editLedger(context, actor, key, reason, async (edit) => {
    const { tx, service, by } = edit;
    const adjustment = await findAdjustment(tx, service.id, id);
    if (!adjustment) throw new NotFoundError(`"${key}" has no adjustment with the id ${id}.`);
    if (adjustment.withdrawn)
      throw new ConflictError(`${adjustment.withdrawn.author} has withdrawn it already.`);
    const withdrawn = await saveWithdrawal(tx, id, by);
    await reviseAround(tx, service, adjustment, by);
    await auditEdit(
      edit,
      'adjustment.withdraw',
      `${KIND_LABELS[adjustment.kind]}, from ${toIso(adjustment.start)}: ${reason}`,
    );
    return viewAdjustment(withdrawn);
  });
}
