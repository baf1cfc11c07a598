// The minutes that were read. Whoever adds some holds the monitor's lock, and never changes a span that is pending.
import type { RateSpan } from '../../ledger/rates/rate-spans.js';
import type { Instant, Span } from '../../model/base/time.js';
import type { Share } from '../../model/sla/affected.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { epochMs } from '../monitoring/open-intervals.js';

export const SPAN_COLUMNS = Prisma.sql`
  ${epochMs('start_at')} AS start, ${epochMs('end_at')} AS "end", status, message, version,
  is_read_back AS "isReadBack", due_at IS NOT NULL AS "isPending"`;

/** Those that overlap or touch `within`, oldest first. */
export function loadRateSpans(db: Db, monitorId: number, within: Span): Promise<RateSpan[]> {
  return db.$queryRaw`
    SELECT ${SPAN_COLUMNS} FROM rate_spans
    WHERE monitor_id = ${monitorId} AND start_at <= ${new Date(within.end)} AND end_at >= ${new Date(within.start)}
    ORDER BY start_at`;
}

/** The time that has a value, or has none by this version of the monitor. */
export function loadReadTime(db: Db, { id, version }: { id: number; version: number }): Promise<Span[]> {
  return db.$queryRaw`
    SELECT ${epochMs('lower(span)')} AS start, ${epochMs('upper(span)')} AS "end"
    FROM unnest((
      SELECT range_agg(tstzrange(start_at, end_at)) FROM rate_spans
      WHERE monitor_id = ${id} AND (status <> 'unknown' OR version = ${version})
    )) AS span`;
}

export interface RateChanges {
  removed: RateSpan[];
  added: RateSpan[];
  errors: Share[];
  /** For the added spans that are pending. */
  dueAt: Instant;
}

export async function saveRates(tx: Db, monitorId: number, changes: RateChanges): Promise<void> {
  const { removed, added, errors, dueAt } = changes;
  await tx.$executeRaw`
    DELETE FROM rate_spans WHERE monitor_id = ${monitorId} AND start_at IN (
      SELECT to_timestamp(ms / 1000) FROM unnest(${removed.map(({ start }) => start)}::float8[]) AS ms)`;
  await tx.$executeRaw`
    INSERT INTO rate_spans (monitor_id, start_at, end_at, status, message, version, is_read_back, due_at)
    SELECT ${monitorId}, to_timestamp(start / 1000), to_timestamp("end" / 1000), status, message, version,
      "isReadBack", CASE WHEN "isPending" THEN ${new Date(dueAt)}::timestamptz END
    FROM jsonb_to_recordset(${JSON.stringify(added)}::jsonb) AS given (
      start float8, "end" float8, status text, message text, version int, "isReadBack" boolean, "isPending" boolean)`;
  if (errors.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO error_rates (monitor_id, start_at, end_at, affected)
    SELECT ${monitorId}, to_timestamp(start / 1000), to_timestamp("end" / 1000), affected
    FROM jsonb_to_recordset(${JSON.stringify(errors)}::jsonb) AS given (start float8, "end" float8, affected float8)`;
}

/** Makes the monitor's pending spans due. */
export async function hurryPending(tx: Db, monitorId: number, now: Instant): Promise<void> {
  await tx.rateSpan.updateMany({
    where: { monitorId, dueAt: { gt: new Date(now) } },
    data: { dueAt: new Date(now) },
  });
}

/** The monitors with pending spans that are due. */
export function findDuePending(db: Db, now: Instant): Promise<{ id: number; serviceId: number }[]> {
  return db.$queryRaw`
    SELECT id, service_id AS "serviceId" FROM monitors
    WHERE id IN (SELECT monitor_id FROM rate_spans WHERE due_at <= ${new Date(now)})`;
}

/** Oldest first. */
export function loadPending(db: Db, monitorId: number): Promise<RateSpan[]> {
  return db.$queryRaw`
    SELECT ${SPAN_COLUMNS} FROM rate_spans WHERE monitor_id = ${monitorId} AND due_at IS NOT NULL ORDER BY start_at`;
}

export async function admitPending(tx: Db, monitorId: number, spans: Span[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE rate_spans SET due_at = NULL WHERE monitor_id = ${monitorId} AND start_at IN (
      SELECT to_timestamp(ms / 1000) FROM unnest(${spans.map(({ start }) => start)}::float8[]) AS ms)`;
}
