import type { Actor } from '../../model/base/actor.js';
import type { ImportView } from '../../model/api/import.js';
import type { WithdrawalInput } from '../../model/api/outage.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { type Import, viewImport } from '../../model/sla/ledger-entries.js';
import { setAsidePeriods } from '../../store/ledger/frozen-periods.js';
import { findImport, listImports, saveImportWithdrawal } from '../../store/ledger/imports.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { auditEdit, editLedger } from './edit.js';
import { reviseAround } from './freeze.js';
import { loadHistory } from './load-histories.js';

export function nameOfImport({ name }: Pick<Import, 'name'>): string {
  return name ?? 'a file of outages';
}

/** Newest first. */
export async function readImports(
  { db }: Context,
  key: string,
  { beforeId, limit }: { beforeId?: number; limit: number },
): Promise<ImportView[]> {
  const service = await requireService(db, key);
  return (await listImports(db, service.id, beforeId, limit)).map(viewImport);
}

/** Takes back all that an import said. It stays on record, with who withdrew it and why. */
export function withdrawImport(
  context: Context,
  actor: Actor,
  key: string,
  id: number,
  { reason }: WithdrawalInput,
): Promise<ImportView> {
  return editLedger(context, actor, key, reason, async (edit) => {
    const { tx, service, by } = edit;
    const found = await findImport(tx, service.id, id);
    if (!found) throw new NotFoundError(`"${key}" has no import with the id ${id}.`);
    if (found.withdrawn) throw new ConflictError(`${found.withdrawn.author} has withdrawn it already.`);
    const withdrawn = await saveImportWithdrawal(tx, id, by);

    // The record may now begin later, so that periods before it are gone and the gap up to it is excluded again.
    const { since } = (await loadHistory(tx, service, { now: by.at })).history;
    await setAsidePeriods(tx, [service.id], { by: since });
    const told = `Withdrew the import of ${nameOfImport(found)}: ${reason}`;
    const changed = { start: found.start, end: Math.max(found.end, since) };
    await reviseAround(tx, service, changed, { ...by, reason: told });
    await auditEdit(edit, 'history.withdraw', told);
    return viewImport(withdrawn);
  });
}
