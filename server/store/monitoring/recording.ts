// The statements behind recording a batch of results. They are the hot path, so each takes the whole batch.
import type { Cadence } from '../../model/monitor/cadence.js';
import type { CheckResult, Finding, Status } from '../../model/monitor/check.js';
import { failedVariantsOf, variantText } from '../../model/monitor/failed-variants.js';
import { messageOf } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs, joinLastCheck, LAST_CHECK_COLUMNS } from './open-intervals.js';

export interface MonitorFindings {
  id: number;
  findings: Finding[];
  certificateExpiresAt: Instant | null;
}

export interface MonitorState extends Cadence, MonitorFindings {
  serviceId: number;
  openIntervalId: number | null;
  status: Status | null;
  lastSeenAt: Instant | null;
  lastDurationMs: number;
}

export interface NewInterval {
  monitorId: number;
  opener: CheckResult;
  end: Instant | null;
}

/** Postgres refuses NUL and half a surrogate pair, and a target can send either. */
export function toStorableJson(value: unknown): string {
  return JSON.stringify(value, (_name, one) =>
    typeof one === 'string' ? one.replace(/[\0\p{Cs}]/gu, '\ufffd') : one,
  );
}

/** Of those that are still active. */
export function findMonitorStates(tx: Db, monitorIds: number[], now: Instant): Promise<MonitorState[]> {
  return tx.$queryRaw`
    SELECT m.id, m.service_id AS "serviceId", m.interval_ms AS "intervalMs", m.timeout_ms AS "timeoutMs",
      i.id AS "openIntervalId", i.status, ${LAST_CHECK_COLUMNS},
      m.findings, ${epochMs('m.certificate_expires_at')} AS "certificateExpiresAt"
    FROM monitors m LEFT JOIN monitor_intervals i ON i.monitor_id = m.id AND i.end_at IS NULL ${joinLastCheck(now)}
    WHERE m.id = ANY(${monitorIds}::int[]) AND m.active`;
}

export async function insertChecks(
  tx: Db,
  checks: { monitorId: number; result: CheckResult }[],
): Promise<void> {
  const results = checks.map(({ result }) => result);
  const details = results.map(({ status, message, variants }) =>
    status === 'up' ? null : toStorableJson({ message, variants }),
  );
  await tx.$executeRaw`
    INSERT INTO checks (monitor_id, started_at, duration_ms, reason, detail)
    SELECT monitor_id, to_timestamp(started_ms / 1000), duration_ms, reason, detail::jsonb
    FROM unnest(
      ${checks.map(({ monitorId }) => monitorId)}::int[],
      ${results.map(({ startedAt }) => startedAt)}::float8[],
      ${results.map(({ durationMs }) => durationMs)}::real[],
      ${results.map(({ reason }) => reason)}::text[],
      ${details}::text[]
    ) AS given (monitor_id, started_ms, duration_ms, reason, detail)
    ON CONFLICT DO NOTHING`;
}

export function isMissingPartition(error: unknown): boolean {
  return messageOf(error).includes('23514');
}

export async function insertIntervals(tx: Db, intervals: NewInterval[]): Promise<void> {
  if (intervals.length === 0) return;
  const rows = intervals.map(({ monitorId, opener, end }) => ({
    monitor_id: monitorId,
    status: opener.status,
    start_ms: opener.startedAt,
    end_ms: end,
    ...(opener.status !== 'up' && {
      reason: opener.reason,
      message: opener.message,
      variant: variantText(failedVariantsOf(opener.variants)),
      variants: opener.variants,
    }),
  }));
  await tx.$executeRaw`
    WITH added AS (
      INSERT INTO monitor_intervals (monitor_id, status, start_at, end_at, reason, message, variant, variants)
      SELECT monitor_id, status, to_timestamp(start_ms / 1000), to_timestamp(end_ms / 1000), reason, message, variant, variants
      FROM jsonb_to_recordset(${toStorableJson(rows)}::jsonb) AS given (
        monitor_id int, status text, start_ms float8, end_ms float8, reason text, message text, variant text, variants jsonb
      )
      RETURNING monitor_id, status, end_at
    )
    UPDATE monitors m SET status = added.status FROM added WHERE m.id = added.monitor_id AND added.end_at IS NULL`;
}

export async function updateFindings(tx: Db, states: MonitorFindings[]): Promise<void> {
  if (states.length === 0) return;
  const rows = states.map(({ id, findings, certificateExpiresAt }) => ({
    id,
    findings,
    expires_ms: certificateExpiresAt,
  }));
  await tx.$executeRaw`
    UPDATE monitors m SET findings = given.findings, certificate_expires_at = to_timestamp(given.expires_ms / 1000)
    FROM jsonb_to_recordset(${toStorableJson(rows)}::jsonb) AS given (id int, findings jsonb, expires_ms float8)
    WHERE m.id = given.id`;
}
