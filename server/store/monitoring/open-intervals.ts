// Each monitor's open interval, and the newest raw check, which says how long that interval holds.
import { HURRIED_INTERVAL_MS, lapsedBefore } from '../../model/monitor/cadence.js';
import type { Status } from '../../model/monitor/check.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import { HOME } from '../../model/location/placement.js';
import { type Db, inTransaction } from '../db/database.js';
import { Prisma } from '../generated/client.js';

/** A record this far ahead of the clock is waited out. One further ahead means that the clock was stepped back. */
export const CLOCK_TOLERANCE_MS = 30 * SECOND_MS;

/** An instant as a plain number, which is several times cheaper to read back than a timestamp. */
export function epochMs(column: string): Prisma.Sql {
  return Prisma.raw(`round(date_part('epoch', ${column}) * 1000)`);
}

/** For the monitor `m`. */
export const IS_CHECKED_AT_HOME = Prisma.raw(`coalesce(m.settings -> 'locations' ? '${HOME}', true)`);

function newestCheck(columns: Prisma.Sql, now: Instant): Prisma.Sql {
  return Prisma.sql`(
    SELECT ${columns} FROM checks c
    WHERE c.monitor_id = m.id AND c.started_at <= ${new Date(now + CLOCK_TOLERANCE_MS)} AND c.set_aside IS NULL
    ORDER BY c.started_at DESC LIMIT 1)`;
}

/** For the monitor `m`: when its newest check that counts began. */
export function lastSeenAt(now: Instant): Prisma.Sql {
  return newestCheck(epochMs('c.started_at'), now);
}

/** Joins that check as `last`, for `LAST_CHECK_COLUMNS`. */
export function joinLastCheck(now: Instant): Prisma.Sql {
  return Prisma.sql`LEFT JOIN LATERAL ${newestCheck(Prisma.raw('c.started_at, c.duration_ms'), now)} last ON true`;
}

/** The open interval `i` stands in for a check that retention has dropped. */
export const LAST_CHECK_COLUMNS = Prisma.sql`
  ${epochMs('greatest(last.started_at, i.start_at)')} AS "lastSeenAt", coalesce(last.duration_ms, 0) AS "lastDurationMs"`;

/**
 * Whoever adds to a monitor's record or changes its row holds its lock, so that two processes never act on the same
 * state. Null locks them all. Take all that a transaction needs in one call: their order is what rules out a deadlock.
 */
export async function lockMonitors(tx: Db, monitorIds: number[] | null): Promise<void> {
  if (monitorIds?.length === 0) return;
  await tx.$executeRaw`
    SELECT count(*) FROM (
      SELECT FROM monitors ${monitorIds ? Prisma.sql`WHERE id = ANY(${monitorIds}::int[])` : Prisma.empty}
      ORDER BY id FOR NO KEY UPDATE) AS locked`;
}

export interface OpenInterval {
  id: number;
  serviceId: number;
  status: Status;
  intervalMs: number;
  timeoutMs: number;
  lastSeenAt: Instant;
  lastDurationMs: number;
}

/** Those of the given monitors, or of all. */
export function findOpenIntervals(
  db: Db,
  monitorIds: number[] | null,
  now: Instant,
): Promise<OpenInterval[]> {
  return db.$queryRaw`
    SELECT i.id, m.service_id AS "serviceId", i.status, m.interval_ms AS "intervalMs", m.timeout_ms AS "timeoutMs",
           ${LAST_CHECK_COLUMNS}
    FROM monitors m JOIN monitor_intervals i ON i.monitor_id = m.id AND i.end_at IS NULL ${joinLastCheck(now)}
    ${monitorIds ? Prisma.sql`WHERE m.id = ANY(${monitorIds}::int[])` : Prisma.empty}`;
}

/** The monitors with an open interval and no check for two intervals. Any that has lapsed is among them. */
export async function findOverdueMonitors(db: Db, now: Instant): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT m.id FROM monitors m JOIN monitor_intervals i ON i.monitor_id = m.id AND i.end_at IS NULL
    WHERE ${now}::float8 - coalesce(${lastSeenAt(now)}, 0) >
      2 * CASE i.status WHEN 'down' THEN least(m.interval_ms, ${HURRIED_INTERVAL_MS}) ELSE m.interval_ms END`;
  return rows.map(({ id }) => id);
}

export async function setAsideChecksAfter(tx: Db, instant: Instant): Promise<void> {
  await tx.check.updateMany({ where: { startedAt: { gt: new Date(instant) } }, data: { setAside: true } });
}

/** Ends open intervals, which leaves their monitors unknown. */
export async function closeIntervals(tx: Db, ends: { id: number; end: Instant }[]): Promise<void> {
  if (ends.length === 0) return;
  await tx.$executeRaw`
    WITH closed AS (
      UPDATE monitor_intervals i SET end_at = greatest(i.start_at, to_timestamp(given.end_ms / 1000))
      FROM unnest(${ends.map(({ id }) => id)}::int[], ${ends.map(({ end }) => end)}::float8[]) AS given (id, end_ms)
      WHERE i.id = given.id RETURNING i.monitor_id
    )
    UPDATE monitors SET status = 'unknown' WHERE id IN (SELECT monitor_id FROM closed)`;
}

/** Ends what is known of these monitors. Call it before they are paused, archived or given another cadence. */
export async function stopWatching(db: Db, monitorIds: number[], now: Instant): Promise<void> {
  if (monitorIds.length === 0) return;
  await inTransaction(db, async (tx) => {
    await lockMonitors(tx, monitorIds);
    const open = await findOpenIntervals(tx, monitorIds, now);
    const ends = open.map((one) => ({
      id: one.id,
      end: lapsedBefore(one.status, one, now) ?? now,
    }));
    await closeIntervals(tx, ends);
  });
}
