// Response times: summarised by the hour, and read back for charts.
import { HOUR_MS, type Instant, MINUTE_MS, type Span } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { epochMs } from './open-intervals.js';

const PROGRESS = 'summarizedUntil';
/** A check and its repeat can each take the longest timeout before they are recorded. */
export const HOUR_SETTLES_MS = 11 * MINUTE_MS;
/** The ids under which checks are stored. */
const CHECK_IDS = Prisma.sql`SELECT id FROM monitors UNION ALL SELECT id FROM vantages`;

const FIGURES_OF_CHECKS = Prisma.sql`
  count(*)::int AS checks, count(reason)::int AS failures,
  percentile_cont(0.5) WITHIN GROUP (ORDER BY duration_ms) FILTER (WHERE reason IS NULL) AS median_ms,
  percentile_cont(0.95) WITHIN GROUP (ORDER BY duration_ms) FILTER (WHERE reason IS NULL) AS p95_ms,
  max(duration_ms) FILTER (WHERE reason IS NULL) AS max_ms`;

export interface TimesRow {
  monitorId: number;
  start: Instant;
  checks: number;
  failures: number;
  medianMs: number | null;
  p95Ms: number | null;
  maxMs: number | null;
}

/** Every hour before this one has its summaries. */
export async function findSummarizedUntil(db: Db): Promise<Instant> {
  return Number((await db.setting.findUnique({ where: { name: PROGRESS } }))?.value ?? 0);
}

export async function markSummarizedUntil(db: Db, value: Instant): Promise<void> {
  await db.setting.upsert({
    where: { name: PROGRESS },
    create: { name: PROGRESS, value },
    update: { value },
  });
}

export async function summarizeHour(tx: Db, hour: Instant): Promise<void> {
  const end = hour + HOUR_MS;
  await tx.$executeRaw`
    INSERT INTO hourly_summaries (monitor_id, hour, checks, failures, median_ms, p95_ms, max_ms)
    SELECT m.id, ${new Date(hour)}, figures.* FROM (${CHECK_IDS}) m, LATERAL (
      SELECT ${FIGURES_OF_CHECKS} FROM checks
      WHERE monitor_id = m.id AND started_at >= ${new Date(hour)} AND started_at < ${new Date(end)}
    ) figures WHERE figures.checks > 0
    ON CONFLICT DO NOTHING`;
  await markSummarizedUntil(tx, end);
}

/** For the hours from `start` on, after results for them have come late. */
export async function summarizeVantagesAgain(tx: Db, serviceId: number, start: Instant): Promise<void> {
  const [from, until] = [Math.floor(start / HOUR_MS) * HOUR_MS, await findSummarizedUntil(tx)];
  if (from >= until) return;
  await tx.$executeRaw`
    INSERT INTO hourly_summaries (monitor_id, hour, checks, failures, median_ms, p95_ms, max_ms)
    SELECT v.id, figures.* FROM vantages v JOIN monitors m ON m.id = v.monitor_id, LATERAL (
      SELECT date_trunc('hour', started_at), ${FIGURES_OF_CHECKS} FROM checks
      WHERE monitor_id = v.id AND started_at >= ${new Date(from)} AND started_at < ${new Date(until)} GROUP BY 1
    ) figures WHERE m.service_id = ${serviceId}
    ON CONFLICT (monitor_id, hour) DO UPDATE SET checks = excluded.checks, failures = excluded.failures,
      median_ms = excluded.median_ms, p95_ms = excluded.p95_ms, max_ms = excluded.max_ms`;
}

/** For hours that have no raw checks to be summarised from. */
export async function insertSummaries(db: Db, rows: TimesRow[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO hourly_summaries (monitor_id, hour, checks, failures, median_ms, p95_ms, max_ms)
    SELECT "monitorId", to_timestamp(start / 1000), checks, failures, "medianMs", "p95Ms", "maxMs"
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (
      "monitorId" int, start float8, checks int, failures int, "medianMs" real, "p95Ms" real, "maxMs" real
    )`;
}

export async function removeSummariesBefore(db: Db, instant: Instant): Promise<void> {
  await db.$executeRaw`
    DELETE FROM hourly_summaries WHERE monitor_id = ANY(array(${CHECK_IDS})) AND hour < ${new Date(instant)}`;
}

/** Points of `stepMs`, from summaries before `summarizedUntil` and from raw checks after it. */
export function findResponseTimes(
  db: Db,
  monitorIds: number[],
  span: Span,
  stepMs: number,
  summarizedUntil: Instant,
): Promise<TimesRow[]> {
  const [start, end] = [new Date(span.start), new Date(span.end)];
  const rawFrom = new Date(Math.max(span.start, summarizedUntil));
  const pointOf = (column: string): Prisma.Sql =>
    Prisma.sql`floor(${epochMs(column)} / ${stepMs}::float8) * ${stepMs}::float8`;
  const meanOf = (column: string): Prisma.Sql =>
    Prisma.raw(`sum(${column} * (checks - failures)) / nullif(sum(checks - failures), 0)`);
  return db.$queryRaw`
    SELECT monitor_id AS "monitorId", start, sum(checks)::int AS checks, sum(failures)::int AS failures,
      ${meanOf('median_ms')} AS "medianMs", ${meanOf('p95_ms')} AS "p95Ms", max(max_ms) AS "maxMs"
    FROM (
      SELECT monitor_id, ${pointOf('hour')} AS start, checks, failures, median_ms, p95_ms, max_ms FROM hourly_summaries
      WHERE monitor_id = ANY(${monitorIds}::int[]) AND hour >= ${start} AND hour < least(${rawFrom}::timestamptz, ${end})
      UNION ALL
      SELECT monitor_id, ${pointOf('started_at')}, ${FIGURES_OF_CHECKS} FROM checks
      WHERE monitor_id = ANY(${monitorIds}::int[]) AND started_at >= ${rawFrom} AND started_at < ${end} GROUP BY 1, 2
    ) points GROUP BY 1, 2 ORDER BY 1, 2`;
}
