// Putting batches of checks on graphile-worker's queue.
import { type Batch, toBatches } from '../../model/monitor/batch.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { IS_CHECKED_AT_HOME } from './open-intervals.js';

export const CHECK_TASK = 'check';

/** Jobs get one attempt and no named queue, so one that a killed worker left locked blocks nothing. */
export async function enqueueBatches(db: Db, batches: Batch[]): Promise<void> {
  if (batches.length === 0) return;
  await db.$executeRaw`
    SELECT graphile_worker.add_jobs(array(
      SELECT (${CHECK_TASK}, batch, NULL, now() + place * interval '1 microsecond', 1, NULL, NULL, NULL)::graphile_worker.job_spec
      FROM json_array_elements(${JSON.stringify(batches)}::json) WITH ORDINALITY AS given (batch, place)
    ))`;
}

/** Has these monitors checked, and audited, as soon as the caller's transaction commits. */
export async function enqueueChecks(db: Db, monitorIds: number[], now: Instant): Promise<void> {
  const monitors = await db.$queryRaw<{ id: number; version: number }[]>`
    SELECT id, version FROM monitors m WHERE id = ANY(${monitorIds}::int[]) AND active AND ${IS_CHECKED_AT_HOME}`;
  await enqueueBatches(
    db,
    toBatches(
      monitors.map((monitor) => ({ ...monitor, audit: true })),
      now,
    ),
  );
}

/** Removes jobs that failed, or that a killed worker left locked. */
export async function removeDeadJobs(db: Db): Promise<void> {
  await db.$executeRaw`DELETE FROM graphile_worker._private_jobs WHERE run_at < now() - interval '1 minute'`;
}
