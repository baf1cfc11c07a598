import { inSlowTransaction } from '../../store/db/database.js';
import {
  closeIntervals,
  findOpenIntervals,
  lockMonitors,
  setAsideChecksAfter,
} from '../../store/monitoring/open-intervals.js';
import { forgetTicks } from '../../store/monitoring/ticks.js';
import type { Context } from '../context.js';

const END_OF_TIME = Date.UTC(9999, 0);

/**
 * After the clock was stepped back, every new check would be older than the record, and so count for nothing until
 * the clock had caught up. This ends the record where it stands, deleting nothing, so that checks count again.
 */
export async function rewindRecord({ db, now, log }: Context): Promise<void> {
  await inSlowTransaction(db, async (tx) => {
    await lockMonitors(tx, null);
    const open = await findOpenIntervals(tx, null, END_OF_TIME);
    await closeIntervals(
      tx,
      open.map(({ id, lastSeenAt }) => ({ id, end: lastSeenAt })),
    );
    await setAsideChecksAfter(tx, now());
    await forgetTicks(tx);
  });
  log.warn('The clock is behind the record. Recording starts again from the present time.');
}
