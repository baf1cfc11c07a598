import type { Effect } from '../../ledger/effects.js';
import type { Preview } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import type { AdjustmentView } from '../../model/api/outage.js';
import { type Adjustment, type Signature, viewAdjustment } from '../../model/sla/ledger-entries.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { formatTime } from '../../model/wording/format.js';
import { nameAdjustment } from '../../model/wording/verdict.js';
import { saveAdjustment } from '../../store/ledger/adjustments.js';
import { markEdited } from '../../store/ledger/ledger-heads.js';
import { type AuditEvent, recordAudit } from '../../store/accounts/audit.js';
import { countContractsOf } from '../../store/contracts/contracts.js';
import { type Db, inSlowTransaction, inTransaction } from '../../store/db/database.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { around, assess, type Assessment, loadForChange, previewOf } from './assess.js';
import { enact } from './enact.js';
import { lockLedger } from './freeze.js';
import type { LoadedHistory } from './load-histories.js';

/** An import revises every period of every contract, which for more than this many can take minutes. */
const MANY_CONTRACTS = 200;

/** A person's change to a service's ledger, while it is being made. */
export interface Edit {
  tx: Db;
  service: StoredService;
  by: Signature;
}

/** Runs `work` in a transaction in which no period can be frozen. */
export async function editLedger<Result>(
  context: Context,
  actor: Actor,
  key: string,
  reason: string,
  work: (edit: Edit) => Promise<Result>,
): Promise<Result> {
  const isLong = (await countContractsOf(context.db, key)) > MANY_CONTRACTS;
  return (isLong ? inSlowTransaction : inTransaction)(context.db, async (tx) => {
    await lockLedger(tx);
    const service = await requireService(tx, key);
    return work({ tx, service, by: { at: context.now(), author: actor.name, reason } });
  });
}

/** An edit that will only be looked at, and so needs neither a transaction nor the lock. */
export async function rehearseEdit({ db, now }: Context, key: string): Promise<Edit> {
  return { tx: db, service: await requireService(db, key), by: { at: now(), author: '', reason: '' } };
}

export function auditEdit(
  { tx, service, by }: Edit,
  action: AuditEvent['action'],
  detail?: string,
): Promise<void> {
  return recordAudit(tx, { at: by.at, actor: { name: by.author }, action, subject: service.key, detail });
}

/** An adjustment that has been checked, and not made yet. */
export type Proposal = Pick<Adjustment, 'kind' | 'start' | 'end' | 'affected'>;

export function describeAdjustment(proposal: Proposal, zone: string): string {
  const show = (instant: Instant): string => formatTime(instant, zone, { seconds: true });
  return `${nameAdjustment(proposal)}, ${show(proposal.start)} to ${show(proposal.end)}`;
}

function assessAdjustment(db: Db, known: LoadedHistory, adjustment: Adjustment): Promise<Assessment> {
  const adjustments = [...known.history.adjustments, adjustment];
  return assess(db, known, { adjustments }, around(known, adjustment));
}

export async function previewAdjustment({ tx, service, by }: Edit, proposal: Proposal): Promise<Preview> {
  const known = await loadForChange(tx, service, by.at, proposal.start);
  return previewOf(await assessAdjustment(tx, known, { ...proposal, id: 0, made: by, withdrawn: null }));
}

/** Stores an adjustment, puts it on the statements that it changes, and tells the audit trail. */
export async function adjust(
  edit: Edit,
  action: AuditEvent['action'],
  proposal: Proposal,
): Promise<AdjustmentView> {
  const { tx, service, by } = edit;
  const { kind, start, end } = proposal;
  const known = await loadForChange(tx, service, by.at, start);
  const adjustment = await saveAdjustment(tx, service.id, kind, proposal, by);
  // A window changes no time that has passed, and the statement lists it among the changes to the record.
  if (kind === 'window') await markEdited(tx, [service.id]);
  else {
    const describe = ({ frame }: Effect): string => describeAdjustment(proposal, frame.sla.timezone);
    await enact(tx, [await assessAdjustment(tx, known, adjustment)], { by, describe });
  }
  await auditEdit(
    edit,
    action,
    `${nameAdjustment(proposal)}, from ${toIso(start)} to ${toIso(end)}: ${by.reason}`,
  );
  return viewAdjustment(adjustment);
}
