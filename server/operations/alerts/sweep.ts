import { type Instant, SECOND_MS } from '../../model/base/time.js';
import { findChangedServices, findDueReviews } from '../../store/outbox/alert-states.js';
import { inTransaction } from '../../store/db/database.js';
import { findMarkedServices } from '../../store/monitoring/change-marks.js';
import type { Context } from '../context.js';
import { raiseAlerts } from './raise.js';

const BATCH_SIZE = 100;
/** With one sweep a second, it bounds the share of the CPU that alerts take from checks. */
const MAX_REVIEWS_PER_SWEEP = 1000;
/** Looking for changed services reads them all, so it is done less often than the sweep itself. */
const CHANGES_EVERY_MS = 10 * SECOND_MS;

const changesReadAt = new WeakMap<Context, Instant>();

function changedServices(context: Context): Promise<number[]> | number[] {
  if (Math.abs(context.now() - (changesReadAt.get(context) ?? -Infinity)) < CHANGES_EVERY_MS) return [];
  changesReadAt.set(context, context.now());
  return findChangedServices(context.db);
}

/** A transaction for each batch, so that its alerts go out while the next is reviewed. */
async function review(context: Context, ids: number[]): Promise<number> {
  for (let offset = 0; offset < ids.length; offset += BATCH_SIZE) {
    await inTransaction(context.db, (tx) => raiseAlerts(context, tx, ids.slice(offset, offset + BATCH_SIZE)));
    if (ids.length - offset >= BATCH_SIZE) await context.vitals.rightOfWay.giveWay();
  }
  return ids.length;
}

/** Raises what changes of state cause. It says how many services it reviewed. */
export async function reviewChanges(context: Context): Promise<number> {
  return review(context, await findMarkedServices(context.db, MAX_REVIEWS_PER_SWEEP));
}

/**
 * Raises what changes of state cause, and then what no check does: a threshold reached by time alone, a window ending,
 * a period closing, a changed target. It says how many services it reviewed.
 */
export async function sweepAlerts(context: Context): Promise<number> {
  const marked = await reviewChanges(context);
  // Changes go first, but a stream of them must not starve the rest.
  const room = Math.max(MAX_REVIEWS_PER_SWEEP - marked, BATCH_SIZE);
  const due = await findDueReviews(context.db, context.now(), room);
  const ids = [...new Set([...due, ...(await changedServices(context))])].slice(0, room);
  return marked + (await review(context, ids));
}
