// Which monitors read error rates, and when they did.
import type { RateSource, RateWatch } from '../../ledger/rates/rate-spans.js';
import { toMs } from '../../model/base/duration.js';
import type { Instant } from '../../model/base/time.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { epochMs } from '../monitoring/open-intervals.js';

/** For the monitor `m`. */
export const WATCHES = Prisma.sql`(
  SELECT coalesce(json_agg(w ORDER BY w.id), '[]') FROM (
    SELECT id, ${epochMs('start_at')} AS start, ${epochMs('end_at')} AS "end" FROM rate_watches WHERE monitor_id = m.id
  ) w)`;

/** Begins and ends the watches of these services' monitors, by whether each is active and reads error rates. */
export async function updateRateWatches(db: Db, serviceKeys: string[], now: Instant): Promise<void> {
  await db.$executeRaw`
    WITH present AS (
      SELECT m.id, m.active AND m.settings ? 'prometheus' AS reads, w.id AS watch_id
      FROM services s JOIN monitors m ON m.service_id = s.id
      LEFT JOIN rate_watches w ON w.monitor_id = m.id AND w.end_at IS NULL
      WHERE s.key = ANY(${serviceKeys}::text[])
    ), ended AS (
      UPDATE rate_watches SET end_at = ${new Date(now)} WHERE id IN (SELECT watch_id FROM present WHERE NOT reads)
    )
    INSERT INTO rate_watches (monitor_id, start_at)
    SELECT id, ${new Date(now)} FROM present WHERE reads AND watch_id IS NULL`;
}

export interface StoredRateSource extends RateSource {
  id: number;
  serviceId: number;
}

interface SourceRow extends Omit<StoredRateSource, 'downAbove' | 'sinceMs'> {
  prometheus: NonNullable<Monitor['prometheus']>;
  watches: RateWatch[];
}

/** Null unless the monitor is active and reads error rates. */
export async function findRateSource(db: Db, monitorId: number): Promise<StoredRateSource | null> {
  const [row] = await db.$queryRaw<SourceRow[]>`
    SELECT id, service_id AS "serviceId", version, interval_ms AS "intervalMs", timeout_ms AS "timeoutMs",
      settings -> 'prometheus' AS prometheus, ${WATCHES} AS watches
    FROM monitors m WHERE id = ${monitorId} AND active AND settings ? 'prometheus'`;
  if (!row) return null;
  const { prometheus, ...source } = row;
  return { ...source, downAbove: prometheus.downAbove, sinceMs: toMs(prometheus.since ?? '0s') };
}
