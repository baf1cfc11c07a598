// What the tick reads and writes each second.
import type { Status } from '../../model/monitor/check.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs, IS_CHECKED_AT_HOME } from './open-intervals.js';

/** A longer pause between two ticks is a gap, in which Nines may have missed things. */
export const MAX_TICK_PAUSE_MS = 3000;

export interface Claim {
  won: boolean;
  /** The latest second that had been claimed before, by anyone. */
  previous: Instant | null;
  /** Changes whenever a service or monitor does. */
  rosterStamp: string;
}

/** Of all the servers that ask for the same second, one wins. */
export async function claimSecond(db: Db, second: Instant): Promise<Claim> {
  const [claim] = await db.$queryRaw<[Claim & { zone: string }]>`
    WITH claimed AS (
      INSERT INTO ticks (id, second_at, resumed_at) VALUES (1, ${new Date(second)}, ${new Date(second)})
      ON CONFLICT (id) DO UPDATE SET
        second_at = excluded.second_at,
        resumed_at = CASE WHEN excluded.second_at > ticks.second_at + ${MAX_TICK_PAUSE_MS} * interval '1 ms'
          THEN excluded.second_at ELSE ticks.resumed_at END
      WHERE ticks.second_at < excluded.second_at
      RETURNING id
    )
    SELECT EXISTS (SELECT FROM claimed) AS won, (SELECT ${epochMs('second_at')} FROM ticks) AS previous,
      (SELECT concat(count(*), ':', sum(version)) FROM services) AS "rosterStamp", current_setting('TimeZone') AS zone`;
  // In any other zone every instant would be stored hours off, with no error to show for it.
  if (claim.zone !== 'UTC') {
    throw new Error(
      `The session's time zone went back to ${claim.zone}. Run "ALTER ROLE … SET TimeZone = 'UTC'".`,
    );
  }
  return claim;
}

export async function forgetTicks(db: Db): Promise<void> {
  await db.tick.deleteMany();
}

export async function findLastTick(db: Db): Promise<{ second: Instant; resumedAt: Instant } | null> {
  const tick = await db.tick.findFirst();
  return tick && { second: tick.secondAt.getTime(), resumedAt: tick.resumedAt.getTime() };
}

/** Those that home checks. */
export function listActiveMonitors(
  db: Db,
): Promise<{ id: number; version: number; intervalMs: number; timeoutMs: number }[]> {
  return db.$queryRaw`
    SELECT id, version, interval_ms AS "intervalMs", timeout_ms AS "timeoutMs" FROM monitors m
    WHERE active AND ${IS_CHECKED_AT_HOME} ORDER BY id`;
}

export async function findNotUp(db: Db): Promise<Map<number, Status>> {
  const rows = await db.$queryRaw<{ id: number; status: Status }[]>`
    SELECT id, status FROM monitors m WHERE status IN ('down', 'unknown') AND active AND ${IS_CHECKED_AT_HOME}`;
  return new Map(rows.map(({ id, status }) => [id, status]));
}

export async function findLastHeartbeat(db: Db, monitorId: number): Promise<Instant | null> {
  const row = await db.monitor.findUnique({ where: { id: monitorId }, select: { heartbeatAt: true } });
  return row?.heartbeatAt?.getTime() ?? null;
}
