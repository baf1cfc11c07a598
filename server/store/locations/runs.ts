// Writing what agents saw. It takes no lock but the location's own.
import type { ReportedRun } from '../../ledger/runs.js';
import type { Instant } from '../../model/base/time.js';
import { failedVariantsOf, variantText } from '../../model/monitor/failed-variants.js';
import { type Db, lock } from '../db/database.js';
import { epochMs } from '../monitoring/open-intervals.js';
import { toStorableJson } from '../monitoring/recording.js';

export type VantageRun = ReportedRun & { vantageId: number };

/** An upload that is sent again may arrive while its first copy is still being recorded. */
export function lockLocation(tx: Db, key: string): Promise<void> {
  return lock(tx, `location ${key}`);
}

export interface KnownRun {
  /** Its place among the runs that were given. */
  index: number;
  lastSeenAt: Instant;
  causedAt: Instant | null;
}

/** Lengthens those of the runs that are on record, and says how they stood before. */
export function extendRuns(tx: Db, runs: VantageRun[]): Promise<KnownRun[]> {
  return tx.$queryRaw`
    WITH known AS MATERIALIZED (
      SELECT r.*, given.* FROM unnest(
        ${runs.map(({ vantageId }) => vantageId)}::int[],
        ${runs.map(({ start }) => start)}::float8[],
        ${runs.map(({ lastSeenAt }) => lastSeenAt)}::float8[],
        ${runs.map(({ lastDurationMs }) => lastDurationMs)}::float8[]
      ) WITH ORDINALITY AS given (vantage_id, start_ms, seen_ms, duration_ms, place)
      CROSS JOIN LATERAL (
        SELECT id, last_seen_at, caused_at FROM runs
        WHERE vantage_id = given.vantage_id AND start_at = to_timestamp(given.start_ms / 1000)::timestamptz(3) LIMIT 1
      ) r
    ), extended AS (
      UPDATE runs SET last_seen_at = to_timestamp(seen_ms / 1000), last_duration_ms = duration_ms FROM known
      WHERE runs.id = known.id AND runs.id = ANY(array(SELECT id FROM known))
        AND seen_ms > ${epochMs('known.last_seen_at')}
    )
    SELECT place::int - 1 AS index, ${epochMs('last_seen_at')} AS "lastSeenAt", ${epochMs('caused_at')} AS "causedAt"
    FROM known`;
}

/** Of one that is on record already, only the cause is replaced. */
export async function insertRuns(tx: Db, runs: VantageRun[]): Promise<void> {
  if (runs.length === 0) return;
  const rows = runs.map(({ cause, ...run }) => ({
    ...run,
    ...(cause && {
      causedAt: cause.startedAt,
      reason: cause.reason,
      message: cause.message,
      variant: variantText(failedVariantsOf(cause.variants)),
      variants: cause.variants,
    }),
  }));
  await tx.$executeRaw`
    INSERT INTO runs (vantage_id, status, start_at, looked_at, last_seen_at, last_duration_ms, interval_ms, timeout_ms,
      caused_at, reason, message, variant, variants)
    SELECT "vantageId", status, to_timestamp(start / 1000), to_timestamp("lookedAt" / 1000),
      to_timestamp("lastSeenAt" / 1000), "lastDurationMs", "intervalMs", "timeoutMs", to_timestamp("causedAt" / 1000),
      reason, message, variant, variants
    FROM jsonb_to_recordset(${toStorableJson(rows)}::jsonb) AS given (
      "vantageId" int, status text, start float8, "lookedAt" float8, "lastSeenAt" float8, "lastDurationMs" float8,
      "intervalMs" int, "timeoutMs" int, "causedAt" float8, reason text, message text, variant text, variants jsonb
    )
    ON CONFLICT (vantage_id, start_at) DO UPDATE SET caused_at = excluded.caused_at, reason = excluded.reason,
      message = excluded.message, variant = excluded.variant, variants = excluded.variants`;
}
