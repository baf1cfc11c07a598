import { type Instant, SECOND_MS } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

export async function findHeartbeat(
  db: Db,
  monitorId: number,
): Promise<{ hasUrl: boolean; calledAt: Instant | null }> {
  const row = await db.monitor.findUniqueOrThrow({
    where: { id: monitorId },
    select: { heartbeatTokenHash: true, heartbeatAt: true },
  });
  return { hasUrl: row.heartbeatTokenHash !== null, calledAt: row.heartbeatAt?.getTime() ?? null };
}

export async function saveHeartbeatHash(
  db: Db,
  monitorId: number,
  heartbeatTokenHash: string,
): Promise<void> {
  await db.monitor.update({ where: { id: monitorId }, data: { heartbeatTokenHash }, select: { id: true } });
}

/** Notes a call. `endsSilence` holds if the monitor is not up, and for no more than one call a second. */
export async function markHeartbeat(
  db: Db,
  tokenHash: string,
  now: Instant,
): Promise<{ id: number; endsSilence: boolean } | undefined> {
  const rows = await db.$queryRaw<{ id: number; endsSilence: boolean }[]>`
    UPDATE monitors SET heartbeat_at = ${new Date(now)} FROM monitors earlier
    WHERE earlier.id = monitors.id AND monitors.heartbeat_token_hash = ${tokenHash}
      AND monitors.settings -> 'heartbeat' IS NOT NULL
    RETURNING monitors.id,
      monitors.status <> 'up' AND coalesce(earlier.heartbeat_at <= ${new Date(now - SECOND_MS)}, true) AS "endsSilence"`;
  return rows[0];
}
