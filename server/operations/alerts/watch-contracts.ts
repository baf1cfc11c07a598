// Alerts about contracts and claims. They are decided apart from services' own alerts, which thousands of
// contracts would hold up, and join the service's mail in the outbox.
import { markReached } from '../../alerts/budget.js';
import type { Alert } from '../../model/notify/alert.js';
import { toMs } from '../../model/base/duration.js';
import { DAY_MS, type Instant } from '../../model/base/time.js';
import {
  type DueClaim,
  findDueClaims,
  listWatchedServiceIds,
  noteClaimReminder,
  raiseBudgetMarks,
} from '../../store/contracts/alerts.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { loadAlertState, lockAlerts } from '../../store/outbox/alert-states.js';
import { queueAlerts } from '../../store/outbox/queue.js';
import type { StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import type { Judged } from '../credits/judge.js';
import { keepFresh } from '../credits/memory.js';
import { ledgerIdOf } from '../ledger/agreement.js';
import { dispatchesOf, readRouting } from '../outbox/lanes.js';
import { reportFaults } from '../trouble.js';

const CLAIM_NOTICE_MS = 7 * DAY_MS;
/** Each has its statement attached. The rest follow in later turns. */
const MAX_CLAIMS_AT_ONCE = 10;

/** Figures that have been looked at need no second look until they are worked out again. */
const reviewed = new WeakSet<Judged>();

function marksOf(rows: Judged[]): Parameters<typeof raiseBudgetMarks>[1] {
  return rows.flatMap((row) => {
    const { contract, period, isInWindow } = row;
    const percent = contract && !isInWindow && !reviewed.has(row) ? markReached(period) : 0;
    return percent > 0
      ? { id: contract!.id, percent, start: Date.parse(period.start), end: Date.parse(period.end) }
      : [];
  });
}

/** With a short `claimWithin`, the notice begins while the period is still open. */
async function dueClaims(db: Db, service: StoredService, rows: Judged[], now: Instant): Promise<DueClaim[]> {
  if (!service.settings.supplier) return [];
  const notice = { start: now, end: now + CLAIM_NOTICE_MS };
  const open = rows
    .filter(({ period: { claimBy } }) => claimBy && Date.parse(claimBy) <= notice.end)
    .map((row) => ({
      ledgerId: ledgerIdOf(row),
      contract: row.contract?.key ?? null,
      periodId: row.period.id,
      start: row.period.start,
    }));
  return [...(await findDueClaims(db, service.id, notice)), ...open];
}

async function review(context: Context, rows: Judged[]): Promise<void> {
  const [service, now] = [rows[0]?.service, context.now()];
  if (!service) return;
  const [marks, claims] = [marksOf(rows), await dueClaims(context.db, service, rows, now)];
  if (marks.length + claims.length === 0) return;
  const { mute } = await loadAlertState(context.db, service.id);
  if (mute && now < mute.end) return;
  await inTransaction(context.db, async (tx) => {
    const alerts: Alert[] = [];
    for (const claim of claims) {
      if (alerts.length < MAX_CLAIMS_AT_ONCE && (await noteClaimReminder(tx, claim)))
        alerts.push({ event: 'claim', raisedAt: now, contract: claim.contract, periodId: claim.periodId });
    }
    const contracts = marks.length > 0 ? await raiseBudgetMarks(tx, marks, now) : 0;
    if (contracts > 0) alerts.push({ event: 'budget', raisedAt: now, contracts });
    if (alerts.length === 0) return;
    const routing = await readRouting(tx);
    const dispatches = await dispatchesOf(context, tx, service, routing, alerts);
    // Services' own alerts wait for this lock, so it is taken last.
    await lockAlerts(tx);
    await queueAlerts(tx, dispatches, Math.round(toMs(routing.alerts.gather)), now);
  });
  for (const row of rows) reviewed.add(row);
}

/** With no contract and no supplier, it costs one query. */
export async function watchContracts(context: Context): Promise<void> {
  const ids = await listWatchedServiceIds(context.db);
  if (ids.length > 0)
    reportFaults(context, 'alerts', await keepFresh(context, ids, (rows) => review(context, rows)));
}
