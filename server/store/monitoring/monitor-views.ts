// What the dashboard shows of monitors and their raw checks.
import type { Finding, Reason, VariantResult } from '../../model/monitor/check.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import type { Instant } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { FIRST_LOCATION } from '../locations/vantages.js';
import { epochMs } from './open-intervals.js';

export interface RawCheck {
  startedAt: Instant;
  durationMs: number;
  reason: Reason | null;
  detail: { message: string; variants: VariantResult[] } | null;
}

export interface MonitorDetails {
  id: number;
  key: string;
  /** With secrets masked. */
  settings: Monitor;
  active: boolean;
  findings: Finding[];
  certificateExpiresAt: Instant | null;
  lastCheck: RawCheck | null;
}

const RAW_CHECK = Prisma.sql`${epochMs('started_at')} AS "startedAt", duration_ms AS "durationMs", reason, detail`;

/** Those that are not archived, in the service's order. */
export async function listMonitorDetails(db: Db, serviceId: number, now: Instant): Promise<MonitorDetails[]> {
  const rows = await db.$queryRaw<MonitorDetails[]>`
    SELECT id, key, settings, active, findings, ${epochMs('certificate_expires_at')} AS "certificateExpiresAt",
      (SELECT to_json(latest) FROM (
        SELECT ${RAW_CHECK} FROM checks WHERE started_at <= ${new Date(now)} AND monitor_id = coalesce(
          (SELECT id FROM vantages WHERE monitor_id = m.id AND location = ${FIRST_LOCATION}), m.id)
        ORDER BY started_at DESC LIMIT 1
      ) latest) AS "lastCheck"
    FROM monitors m WHERE service_id = ${serviceId} AND archived_at IS NULL ORDER BY position`;
  return rows.map((row) => ({ ...row, settings: parseStored(monitorSchema, row.settings) }));
}

export function listMonitorKeys(db: Db, serviceId: number): Promise<{ id: number; key: string }[]> {
  return db.monitor.findMany({
    where: { serviceId, archivedAt: null },
    select: { id: true, key: true },
    orderBy: { position: 'asc' },
  });
}

export interface CheckFilter {
  before: Instant;
  onlyFailed: boolean;
  limit: number;
}

/** Newest first. */
export function listChecks(
  db: Db,
  monitorId: number,
  { before, onlyFailed, limit }: CheckFilter,
): Promise<RawCheck[]> {
  return db.$queryRaw`
    SELECT ${RAW_CHECK} FROM checks
    WHERE monitor_id = ${monitorId} AND started_at < ${new Date(before)} ${onlyFailed ? Prisma.sql`AND reason IS NOT NULL` : Prisma.empty}
    ORDER BY started_at DESC LIMIT ${limit}`;
}
