// What the holder of a contract's secret address may see.
import { hashToken } from '../../accounts/tokens.js';
import type { PrivatePage } from '../../model/api/status-page.js';
import { STATUS_DAYS } from '../../model/api/status.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { StatementFile } from '../../reports/render-statement.js';
import { loadContracts, type StoredContract } from '../../store/contracts/contracts.js';
import { loadSendings } from '../../store/contracts/sendings.js';
import { listFrozenPeriods } from '../../store/ledger/frozen-periods.js';
import { listServices, type StoredService } from '../../store/services/services.js';
import { findPrivatePage } from '../../store/status/private-pages.js';
import type { Context } from '../context.js';
import { isInForce, loadLedgerOf } from '../ledger/load-ledgers.js';
import { startOfDays } from '../ledger/read-service.js';
import { renderServiceStatement } from '../statements/render.js';
import { readFrame } from './page.js';
import { toPublic } from './public-view.js';

const RESOLVED_NOTICES = 50;
/** Ten years of weeks. */
const MAX_PERIODS = 530;

/** A revoked address, one that never was, and that of an archived contract or service get the same answer. */
async function holderOf(
  { db }: Context,
  token: string,
): Promise<{ service: StoredService; contract: StoredContract }> {
  const page = await findPrivatePage(db, { tokenHash: hashToken(token) });
  const [contract] = page ? await loadContracts(db, { ids: [page.contractId] }) : [];
  const [service] = page ? await listServices(db, { ids: [page.serviceId], archived: false }) : [];
  if (service && contract?.archivedAt === null) return { service, contract };
  throw new NotFoundError('This address does not work. Ask whoever gave it to you for a new one.');
}

async function sentStatements(
  { db, now }: Context,
  { id }: StoredContract,
): Promise<PrivatePage['statements']> {
  const sendings = await loadSendings(db, id);
  return (await listFrozenPeriods(db, id, now(), MAX_PERIODS)).flatMap(({ id: period, label }) => {
    const last = sendings.find((sending) => sending.period === period);
    return last ? { period, label, revision: last.revision, sentAt: last.at } : [];
  });
}

/** Past periods show only as statements, so that no figure reaches the customer before an editor has sent it. */
export async function readPrivatePage(context: Context, token: string): Promise<PrivatePage> {
  const { service, contract } = await holderOf(context, token);
  const since = startOfDays(context.now(), STATUS_DAYS);
  const ledger = await loadLedgerOf(context, { service, contract }, { since, forecast: false });
  return {
    ...(await readFrame(context, { services: [service], isPublic: false }, RESOLVED_NOTICES)),
    customer: contract.name,
    target: ledger.period.target,
    service: toPublic(ledger, isInForce(ledger) ? [ledger.period] : []),
    statements: await sentStatements(context, contract),
  };
}

export async function renderSentStatement(
  context: Context,
  token: string,
  periodId: string,
): Promise<StatementFile> {
  const { service, contract } = await holderOf(context, token);
  const [sent] = await loadSendings(context.db, contract.id, periodId);
  if (!sent) throw new NotFoundError('No statement was sent for that period.');
  return renderServiceStatement(context, {
    key: service.key,
    contract: contract.key,
    periodId,
    revision: sent.revision,
    format: 'pdf',
    asSent: true,
  });
}
