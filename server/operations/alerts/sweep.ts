import { type Instant, SECOND_MS } from '../../model/base/time.js';
import { findChangedServices, findDueReviews } from '../../store/outbox/alert-states.js';
import { inTransaction } from '../../store/db/database.js';
import type { Context } from '../context.js';
import { raiseAlerts, REVIEW_BATCH_SIZE } from './raise.js';

const MAX_REVIEWS_PER_SWEEP = 1000;
/** Looking for changed services reads them all, so it is done less often than the sweep itself. */
const CHANGES_EVERY_MS = 10 * SECOND_MS;

const changesReadAt = new WeakMap<Context, Instant>();

function changedServices(context: Context): Promise<number[]> | number[] {
  if (Math.abs(context.now() - (changesReadAt.get(context) ?? -Infinity)) < CHANGES_EVERY_MS) return [];
  changesReadAt.set(context, context.now());
  return findChangedServices(context.db);
}

/** Raises what no check causes: a threshold reached by time alone, a window ending, a period closing, a changed target. */
export async function sweepAlerts(context: Context): Promise<void> {
  const due = await findDueReviews(context.db, context.now(), MAX_REVIEWS_PER_SWEEP);
  const ids = [...new Set([...due, ...(await changedServices(context))])].slice(0, MAX_REVIEWS_PER_SWEEP);
  // A transaction for each batch, so that recording never waits long for the lock.
  for (let offset = 0; offset < ids.length; offset += REVIEW_BATCH_SIZE) {
    await inTransaction(context.db, (tx) =>
      raiseAlerts(context, tx, ids.slice(offset, offset + REVIEW_BATCH_SIZE)),
    );
  }
}
