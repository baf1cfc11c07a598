import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { periodAt } from '../../ledger/terms.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { saveFrozenPeriods, setAsidePeriods } from '../../store/ledger/frozen-periods.js';
import { isolatingFaults } from '../../store/db/isolation.js';
import { CLOCK_SKEW_MS, listDueServiceIds, markDue } from '../../store/ledger/ledger-heads.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { reportFaults } from '../trouble.js';
import { freezablePeriods, lockLedger, snapshot } from './freeze.js';
import { loadHistories } from './load-histories.js';
import { unfrozenPeriods } from './load-ledgers.js';

/** Few enough that checks, which share the event loop, are never held up for long. */
const BATCH_SIZE = 25;
/** How soon to look again at a period that has ended and cannot be frozen yet. */
const RETRY_MS = 5 * SECOND_MS;

async function closeServices(tx: Db, ids: number[], now: Instant): Promise<void> {
  // Only a clock that ran ahead can have frozen these.
  await setAsidePeriods(tx, ids, { after: now + CLOCK_SKEW_MS });
  const marks = [];
  const frozen = [];
  for (const loaded of await loadHistories(tx, await listServices(tx, { ids }), { now })) {
    const ready = freezablePeriods(loaded);
    frozen.push(...ready.map((frame) => snapshot(loaded, frame)));
    const isWaiting = ready.length < unfrozenPeriods(loaded).length;
    const dueAt = isWaiting ? now + RETRY_MS : periodAt(loaded.history.eras, now).end;
    marks.push({ serviceId: loaded.service.id, dueAt });
    if (ready.length > 1) await yieldToChecks();
  }
  await saveFrozenPeriods(tx, frozen);
  await markDue(tx, marks, now);
}

/** Says how many services it looked at. */
async function closeBatch(context: Context, tx: Db, now: Instant): Promise<number> {
  await lockLedger(tx);
  const ids = await listDueServiceIds(tx, now, BATCH_SIZE);
  const faults = await isolatingFaults(tx, ids, (some) => closeServices(tx, some, now));
  const retries = [...faults.keys()].map((serviceId) => ({ serviceId, dueAt: now + RETRY_MS }));
  if (retries.length > 0) await markDue(tx, retries, now);
  reportFaults(context, 'closing', faults);
  return ids.length;
}

/** Freezes every period that has ended and can no longer change. With none due, it costs one query. */
export async function closePeriods(context: Context): Promise<void> {
  // One reading of the clock for all batches, so that a service that must wait is not due again in this call.
  const now = context.now();
  if ((await listDueServiceIds(context.db, now, 1)).length === 0) return;
  while ((await inTransaction(context.db, (tx) => closeBatch(context, tx, now))) === BATCH_SIZE);
}
