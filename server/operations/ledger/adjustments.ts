import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentView, WithdrawalInput } from '../../model/api/outage.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { type Adjustment, viewAdjustment } from '../../model/sla/ledger-entries.js';
import { toIso } from '../../model/base/time.js';
import { KIND_LABELS } from '../../model/wording/verdict.js';
import { findAdjustment, listAdjustments, saveWithdrawal } from '../../store/ledger/adjustments.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { around, assess, type Assessment, loadForChange, previewOf } from './assess.js';
import { auditEdit, describeAdjustment, type Edit, editLedger, rehearseEdit } from './edit.js';
import { enact } from './enact.js';

/** Newest first. */
export async function readAdjustments(
  { db }: Context,
  key: string,
  { beforeId, limit }: { beforeId?: number; limit: number },
): Promise<AdjustmentView[]> {
  const service = await requireService(db, key);
  return (await listAdjustments(db, service.id, beforeId, limit)).map(viewAdjustment);
}

async function assessWithdrawal(
  { tx, service, by }: Edit,
  id: number,
): Promise<{ adjustment: Adjustment; assessment: Assessment }> {
  const adjustment = await findAdjustment(tx, service.id, id);
  if (!adjustment) throw new NotFoundError(`"${service.key}" has no adjustment with the id ${id}.`);
  if (adjustment.withdrawn)
    throw new ConflictError(`${adjustment.withdrawn.author} has withdrawn it already.`);
  const known = await loadForChange(tx, service, by.at, adjustment.start);
  const adjustments = known.history.adjustments.map((one) =>
    one.id === id ? { ...one, withdrawn: by } : one,
  );
  return { adjustment, assessment: await assess(tx, known, { adjustments }, around(known, adjustment)) };
}

export async function previewAdjustmentWithdrawal(
  context: Context,
  key: string,
  id: number,
): Promise<Preview> {
  return previewOf((await assessWithdrawal(await rehearseEdit(context, key), id)).assessment);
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
    const { tx, by } = edit;
    const { adjustment, assessment } = await assessWithdrawal(edit, id);
    const withdrawn = await saveWithdrawal(tx, id, by);
    await enact(tx, [assessment], {
      by,
      describe: ({ frame }) => `Withdrawn: ${describeAdjustment(adjustment, frame.sla.timezone)}`,
    });
    await auditEdit(
      edit,
      'adjustment.withdraw',
      `${KIND_LABELS[adjustment.kind]}, from ${toIso(adjustment.start)}: ${reason}`,
    );
    return viewAdjustment(withdrawn);
  });
}
