import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import type { ImportView } from '../../model/api/import.js';
import type { WithdrawalInput } from '../../model/api/outage.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { type Import, viewImport } from '../../model/sla/ledger-entries.js';
import {
  findImport,
  listImports,
  loadImportedIntervals,
  saveImportWithdrawal,
} from '../../store/ledger/imports.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { around, assess, type Assessment, previewOf } from './assess.js';
import { auditEdit, type Edit, editLedger, rehearseEdit } from './edit.js';
import { enact } from './enact.js';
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

async function assessWithdrawal(
  { tx, service, by }: Edit,
  id: number,
): Promise<{ found: Import; assessment: Assessment }> {
  const found = await findImport(tx, service.id, id);
  if (!found) throw new NotFoundError(`"${service.key}" has no import with the id ${id}.`);
  if (found.withdrawn) throw new ConflictError(`${found.withdrawn.author} has withdrawn it already.`);
  const known = await loadHistory(tx, service, { now: by.at, since: 0 });
  const imported = await loadImportedIntervals(tx, [service.id], 0, id);
  const importedSince = imported.find(({ kind }) => kind === 'covered')?.start ?? null;
  // The record may begin later without it, which also takes away any period that was frozen before that.
  const onwards = around(known, { start: found.start, end: by.at });
  return { found, assessment: await assess(tx, known, { imported, importedSince }, onwards) };
}

export async function previewImportWithdrawal(context: Context, key: string, id: number): Promise<Preview> {
  return previewOf((await assessWithdrawal(await rehearseEdit(context, key), id)).assessment);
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
    const { tx, by } = edit;
    const { found, assessment } = await assessWithdrawal(edit, id);
    const withdrawn = await saveImportWithdrawal(tx, id, by);
    const description = `Withdrew the import of ${nameOfImport(found)}`;
    const told = `${description}: ${reason}`;
    await enact(tx, [assessment], { by, describe: () => description, revisedFor: told });
    await auditEdit(edit, 'history.withdraw', told);
    return viewImport(withdrawn);
  });
}
