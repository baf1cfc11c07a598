// The services whose past has changed, and whose statements and alerts have yet to follow.
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs } from '../monitoring/open-intervals.js';

/** `starts` gives the earliest time that changed, by service. */
export async function noteLateResults(tx: Db, starts: Map<number, Instant>, now: Instant): Promise<void> {
  if (starts.size === 0) return;
  // In one order, so that two agents cannot deadlock.
  await tx.$executeRaw`
    INSERT INTO late_results (service_id, start_at, first_at, last_at)
    SELECT service_id, to_timestamp(start_ms / 1000), ${new Date(now)}, ${new Date(now)}
    FROM unnest(${[...starts.keys()]}::int[], ${[...starts.values()]}::float8[]) AS given (service_id, start_ms)
    ORDER BY service_id
    ON CONFLICT (service_id) DO UPDATE
    SET start_at = least(late_results.start_at, excluded.start_at), last_at = excluded.last_at`;
}

/** The services for which none has come for `quietMs`, or the first came `longestMs` ago. */
export async function findCaughtUp(
  db: Db,
  now: Instant,
  { quietMs, longestMs }: { quietMs: number; longestMs: number },
): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT service_id AS id FROM late_results
    WHERE abs(${now}::float8 - ${epochMs('last_at')}) >= ${quietMs} OR first_at <= ${new Date(now - longestMs)}
    ORDER BY first_at`;
  return rows.map(({ id }) => id);
}

/** Removes the note, and gives the earliest time that changed. Null if another server has taken it. */
export async function takeLateResults(tx: Db, serviceId: number): Promise<Instant | null> {
  const [row] = await tx.$queryRaw<{ start: Instant }[]>`
    DELETE FROM late_results WHERE service_id = ${serviceId} RETURNING ${epochMs('start_at')} AS start`;
  return row?.start ?? null;
}
