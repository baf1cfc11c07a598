import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentKind, AdjustmentView } from '../../model/api/outage.js';
import { type Signature, viewAdjustment } from '../../model/sla/ledger-entries.js';
import { type Span, toIso } from '../../model/base/time.js';
import { KIND_LABELS } from '../../model/wording/verdict.js';
import { saveAdjustment } from '../../store/ledger/adjustments.js';
import { type AuditEvent, recordAudit } from '../../store/accounts/audit.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { lockLedger, reviseAround } from './freeze.js';

/** A person's change to a service's ledger, while it is being made. */
export interface Edit {
  tx: Db;
  service: StoredService;
  by: Signature;
}

/** Runs `work` in a transaction in which no period can be frozen. */
export function editLedger<Result>(
  context: Context,
  actor: Actor,
  key: string,
  reason: string,
  work: (edit: Edit) => Promise<Result>,
): Promise<Result> {
  return inTransaction(context.db, async (tx) => {
    await lockLedger(tx);
    const service = await requireService(tx, key);
    return work({ tx, service, by: { at: context.now(), author: actor.name, reason } });
  });
}

export function auditEdit(
  { tx, service, by }: Edit,
  action: AuditEvent['action'],
  detail?: string,
): Promise<void> {
  return recordAudit(tx, { at: by.at, actor: { name: by.author }, action, subject: service.key, detail });
}

/** Stores an adjustment, revises the frozen periods that it changes, and tells the audit trail. */
export async function adjust(
  edit: Edit,
  action: AuditEvent['action'],
  kind: AdjustmentKind,
  span: Span,
): Promise<AdjustmentView> {
  const { tx, service, by } = edit;
  const adjustment = await saveAdjustment(tx, service.id, kind, span, by);
  await reviseAround(tx, service, span, by);
  await auditEdit(
    edit,
    action,
    `${KIND_LABELS[kind]}, from ${toIso(span.start)} to ${toIso(span.end)}: ${by.reason}`,
  );
  return viewAdjustment(adjustment);
}
