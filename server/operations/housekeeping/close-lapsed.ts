import { lapsedAt } from '../../model/monitor/cadence.js';
import { inTransaction } from '../../store/db/database.js';
import { markChanged } from '../../store/monitoring/change-marks.js';
import {
  closeIntervals,
  findOpenIntervals,
  findOverdueMonitors,
  lockMonitors,
} from '../../store/monitoring/open-intervals.js';
import type { Context } from '../context.js';

/** Writes down the end of each interval that no check has followed, before the raw check that dates it is dropped. */
export async function closeLapsedIntervals(context: Context): Promise<void> {
  const now = context.now();
  // Looking first, without their locks, keeps recording from waiting on a scan that nearly always finds nothing.
  const monitorIds = await findOverdueMonitors(context.db, now);
  if (monitorIds.length === 0) return;
  await inTransaction(context.db, async (tx) => {
    await lockMonitors(tx, monitorIds);
    const lapsed = (await findOpenIntervals(tx, monitorIds, now)).flatMap((open) => {
      const end = lapsedAt(open.status, open, open.lastSeenAt, now);
      return end === null ? [] : [{ ...open, end }];
    });
    await closeIntervals(tx, lapsed);
    await markChanged(
      tx,
      lapsed.map(({ serviceId }) => serviceId),
      now,
    );
  });
}
