import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentView, MaintenanceInput } from '../../model/api/outage.js';
import { toMs } from '../../model/base/duration.js';
import { ConflictError } from '../../model/base/errors.js';
import { endOpenWindows } from '../../store/ledger/adjustments.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import type { Context } from '../context.js';
import { adjust, auditEdit, editLedger } from './edit.js';

/** Opens a window now. It ends by itself, so a deploy script that dies cannot excuse downtime for ever. */
export function startMaintenance(
  context: Context,
  actor: Actor,
  key: string,
  { duration, reason }: MaintenanceInput,
): Promise<AdjustmentView> {
  return editLedger(context, actor, key, reason, (edit) => {
    if (edit.service.archivedAt !== null)
      throw new ConflictError(`"${key}" is archived, so nothing watches it.`);
    const start = edit.by.at;
    return adjust(edit, 'maintenance.start', 'window', { start, end: start + Math.round(toMs(duration)) });
  });
}

/** Ends the windows that were started on demand. With none open it does nothing, so scripts may always call it. */
export function endMaintenance(context: Context, actor: Actor, key: string): Promise<void> {
  return editLedger(context, actor, key, '', async (edit) => {
    if ((await endOpenWindows(edit.tx, edit.service.id, edit.by.at)) === 0) return;
    await markEdited(edit.tx, [edit.service.id]);
    await auditEdit(edit, 'maintenance.end');
  });
}
