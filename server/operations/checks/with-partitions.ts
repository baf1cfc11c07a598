import type { Observation } from '../../model/monitor/feed.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { ensurePartitions } from '../../store/monitoring/partitions.js';
import { isMissingPartition } from '../../store/monitoring/recording.js';

/** Runs a transaction that stores these checks. Housekeeping makes partitions ahead, but a check can fall outside them. */
export async function withPartitions<Result>(
  db: Db,
  observations: Observation[],
  record: (tx: Db) => Promise<Result>,
): Promise<Result> {
  try {
    return await inTransaction(db, record);
  } catch (error) {
    if (!isMissingPartition(error)) throw error;
    await ensurePartitions(
      db,
      observations.flatMap(({ check, repeat = check }) => [check.startedAt, repeat.startedAt]),
    );
    return inTransaction(db, record);
  }
}
