import { periodAt } from '../../ledger/terms.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import { listDueContractIds, loadContracts, markContractsDue } from '../../store/contracts/contracts.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { type NewFrozenPeriod, setAsidePeriods } from '../../store/ledger/frozen-periods.js';
import { isolatingFaults } from '../../store/db/isolation.js';
import { CLOCK_SKEW_MS, listDueServiceIds, markDue } from '../../store/ledger/ledger-heads.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { reportFaults } from '../trouble.js';
import { ledgerIdOf } from './agreement.js';
import { freezablePeriods, freezeAll, lockLedger, snapshot } from './freeze.js';
import { CONTRACTS_AT_ONCE, loadContractHistories } from './load-contracts.js';
import { groupBy, type LoadedHistory, loadHistories } from './load-histories.js';
import { unfrozenPeriods } from './load-ledgers.js';

/** Few enough that checks, which share the event loop, are never held up for long. */
const BATCH_SIZE = 25;
/** How soon to look again at a period that has ended and cannot be frozen yet. */
const RETRY_MS = 5 * SECOND_MS;

/** The ledgers of one sort: services' own, or contracts'. */
interface Ledgers {
  batchSize: number;
  listDue(db: Db, now: Instant, limit: number): Promise<number[]>;
  load(tx: Db, ids: number[], now: Instant): Promise<LoadedHistory[]>;
  markDue: typeof markDue;
}

const SERVICES: Ledgers = {
  batchSize: BATCH_SIZE,
  listDue: listDueServiceIds,
  load: async (tx, ids, now) => loadHistories(tx, await listServices(tx, { ids }), { now }),
  markDue,
};

const CONTRACTS: Ledgers = {
  batchSize: CONTRACTS_AT_ONCE,
  listDue: listDueContractIds,
  async load(tx, ids, now) {
    const byService = groupBy(await loadContracts(tx, { ids }), ({ serviceId }) => serviceId);
    const histories = [];
    for (const service of await listServices(tx, { ids: [...byService.keys()] }))
      histories.push(...(await loadContractHistories(tx, service, byService.get(service.id)!, { now })));
    return histories;
  },
  markDue: markContractsDue,
};

async function closeLedgers(ledgers: Ledgers, tx: Db, ids: number[], now: Instant): Promise<void> {
  // Only a clock that ran ahead can have frozen these.
  await setAsidePeriods(tx, ids, { after: now + CLOCK_SKEW_MS });
  const marks: Parameters<typeof markDue>[1] = [];
  function* snapshots(histories: LoadedHistory[]): Generator<NewFrozenPeriod> {
    for (const loaded of histories) {
      const ready = freezablePeriods(loaded);
      for (const frame of ready) yield snapshot(loaded, frame);
      const isWaiting = ready.length < unfrozenPeriods(loaded).length;
      const dueAt = isWaiting ? now + RETRY_MS : periodAt(loaded.history.eras, now).end;
      marks.push({ ledgerId: ledgerIdOf(loaded), dueAt });
    }
  }
  await freezeAll(tx, snapshots(await ledgers.load(tx, ids, now)));
  await ledgers.markDue(tx, marks, now);
}

/** Says whether more may be due. */
async function closeBatch(context: Context, ledgers: Ledgers, tx: Db, now: Instant): Promise<boolean> {
  await lockLedger(tx);
  const ids = await ledgers.listDue(tx, now, ledgers.batchSize);
  const faults = await isolatingFaults(tx, ids, (some) => closeLedgers(ledgers, tx, some, now));
  const retries = [...faults.keys()].map((ledgerId) => ({ ledgerId, dueAt: now + RETRY_MS }));
  if (retries.length > 0) await ledgers.markDue(tx, retries, now);
  reportFaults(context, 'closing', faults);
  return ids.length === ledgers.batchSize;
}

/** Freezes the past of a service's new contracts, up to one batch. `closePeriods` does the rest. */
export async function closeNewContracts(tx: Db, serviceId: number, now: Instant): Promise<void> {
  await closeLedgers(CONTRACTS, tx, await listDueContractIds(tx, now, CONTRACTS_AT_ONCE, serviceId), now);
}

/** Freezes every period that has ended and can no longer change. With none due, it costs two queries. */
export async function closePeriods(context: Context): Promise<void> {
  // One reading of the clock for all batches, so that a ledger that must wait is not due again in this call.
  const now = context.now();
  // Contracts go first, so that a service's report finds theirs frozen.
  for (const ledgers of [CONTRACTS, SERVICES]) {
    if ((await ledgers.listDue(context.db, now, 1)).length === 0) continue;
    while (await inTransaction(context.db, (tx) => closeBatch(context, ledgers, tx, now)))
      await context.vitals.rightOfWay.giveWay();
  }
}
