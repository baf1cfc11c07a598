import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentView, MaintenanceInput } from '../../model/api/outage.js';
import { toMs } from '../../model/base/duration.js';
import { ConflictError } from '../../model/base/errors.js';
import { endOpenWindows } from '../../store/ledger/adjustments.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import type { Context } from '../context.js';
import {
  adjust,
  auditEdit,
  type Edit,
  editLedger,
  previewAdjustment,
  type Proposal,
  rehearseEdit,
} from './edit.js';

function propose({ service, by }: Edit, { duration }: MaintenanceInput): Proposal {
  if (service.archivedAt !== null)
    throw new ConflictError(`"${service.key}" is archived, so nothing watches it.`);
  return { kind: 'window', start: by.at, end: by.at + Math.round(toMs(duration)) };
}

export async function previewMaintenance(
  context: Context,
  key: string,
  input: MaintenanceInput,
): Promise<Preview> {
  const edit = await rehearseEdit(context, key);
  return previewAdjustment(edit, propose(edit, input));
}

/** Opens a window now. It ends by itself, so a deploy script that dies cannot excuse downtime for ever. */
export function startMaintenance(
  context: Context,
  actor: Actor,
  key: string,
  input: MaintenanceInput,
): Promise<AdjustmentView> {
  return editLedger(context, actor, key, input.reason, (edit) =>
    adjust(edit, 'maintenance.start', propose(edit, input)),
  );
}

/** Ends the windows that were started on demand. With none open it does nothing, so scripts may always call it. */
export function endMaintenance(context: Context, actor: Actor, key: string): Promise<void> {
  return editLedger(context, actor, key, '', async (edit) => {
    if ((await endOpenWindows(edit.tx, edit.service.id, edit.by.at)) === 0) return;
    await markEdited(edit.tx, [edit.service.id]);
    await auditEdit(edit, 'maintenance.end');
  });
}
