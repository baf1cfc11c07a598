import { lapsedAt } from '../../model/monitor/cadence.js';
import type { VariantResult } from '../../model/monitor/check.js';
import {
  type MonitorRecord,
  type StateInterval,
  withoutOverlaps,
} from '../../model/monitor/monitor-record.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs, lastSeenAt } from './open-intervals.js';

type IntervalRow = Omit<StateInterval, 'end' | 'ongoing'> & { end: Instant | null };

interface MonitorRow extends Pick<
  MonitorRecord,
  'id' | 'serviceId' | 'key' | 'name' | 'intervalMs' | 'active' | 'firstSeenAt'
> {
  timeoutMs: number;
  lastSeenAt: Instant | null;
  intervals: IntervalRow[];
}

function toRecord(
  { timeoutMs, lastSeenAt, intervals: rows, ...monitor }: MonitorRow,
  now: Instant,
): MonitorRecord {
  const cadence = { intervalMs: monitor.intervalMs, timeoutMs };
  const seenAt = (open: IntervalRow): Instant => Math.max(lastSeenAt ?? open.start, open.start);
  const intervals = rows.map((row) => {
    const end = row.end ?? lapsedAt(row.status, cadence, seenAt(row), now);
    return { ...row, end: Math.min(end ?? now, now), ongoing: end === null };
  });
  const current = intervals.find(({ ongoing }) => ongoing);
  // With no state to go by, a first check and its repeat may still be under way.
  const unwatchedUntil = monitor.active ? now - 2 * timeoutMs : now;
  return {
    ...monitor,
    status: current?.status ?? 'unknown',
    settledUntil: current ? Math.min(seenAt(current), now) : unwatchedUntil,
    intervals: withoutOverlaps(intervals.filter(({ start, end, ongoing }) => start < end || ongoing)),
  };
}

/**
 * The records of these services' monitors, archived ones too, as they stand at `now`. Intervals that end after
 * `since` come whole. It is one statement, so that intervals and raw checks are read from the same moment.
 */
export async function loadMonitorRecords(
  db: Db,
  serviceIds: number[],
  { since, now }: { since: Instant; now: Instant },
): Promise<MonitorRecord[]> {
  const rows = await db.$queryRaw<MonitorRow[]>`
    SELECT m.id, m.service_id AS "serviceId", m.key, m.interval_ms AS "intervalMs", m.timeout_ms AS "timeoutMs",
      coalesce(m.settings ->> 'name', m.key) AS name, m.active, ${lastSeenAt(now)} AS "lastSeenAt",
      (SELECT ${epochMs('min(start_at)')} FROM monitor_intervals WHERE monitor_id = m.id) AS "firstSeenAt",
      (SELECT coalesce(json_agg(i ORDER BY i.start, i.id), '[]') FROM (
        SELECT id, status, ${epochMs('start_at')} AS start, ${epochMs('end_at')} AS "end", reason, message, variant
        FROM monitor_intervals
        WHERE monitor_id = m.id AND start_at <= ${new Date(now)}
          AND (end_at IS NULL OR end_at > ${new Date(Math.max(since, 0))})
      ) i) AS intervals
    FROM monitors m WHERE m.service_id = ANY(${serviceIds}::int[]) ORDER BY m.service_id, m.position, m.id`;
  return rows.map((row) => toRecord(row, now));
}

/** What the check that opened an interval asked, and what came back. */
export async function findIntervalVariants(db: Db, intervalId: number): Promise<VariantResult[]> {
  const row = await db.monitorInterval.findUnique({ where: { id: intervalId }, select: { variants: true } });
  return (row?.variants ?? []) as VariantResult[];
}
