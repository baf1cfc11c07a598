import { withRates } from '../../ledger/rates/rate-record.js';
import { lapsedAt } from '../../model/monitor/cadence.js';
import type { VariantResult } from '../../model/monitor/check.js';
import {
  type MonitorRecord,
  type StateInterval,
  withoutOverlaps,
} from '../../model/monitor/monitor-record.js';
import { HOUR_MS, type Instant } from '../../model/base/time.js';
import type { LocatedRecord } from '../../model/location/located-record.js';
import type { Db } from '../db/database.js';
import { withAgents } from '../locations/located-records.js';
import { loadStoredRates } from '../rates/stored-rates.js';
import { epochMs, lastSeenAt } from './open-intervals.js';

interface Extent {
  since: Instant;
  now: Instant;
}

type IntervalRow = Omit<StateInterval, 'end' | 'ongoing'> & { end: Instant | null };

interface MonitorRow extends Pick<
  MonitorRecord,
  'id' | 'serviceId' | 'key' | 'name' | 'intervalMs' | 'active' | 'firstSeenAt'
> {
  timeoutMs: number;
  hasAgents: boolean;
  hasRates: boolean;
  lastSeenAt: Instant | null;
  intervals: IntervalRow[];
}

function toRecord(
  { timeoutMs, hasAgents, hasRates, lastSeenAt, intervals: rows, ...monitor }: MonitorRow,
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

/** What home saw. It is one statement, so that intervals and raw checks are read from the same moment. */
function loadRows(db: Db, serviceIds: number[], { since, now }: Extent): Promise<MonitorRow[]> {
  return db.$queryRaw`
    SELECT m.id, m.service_id AS "serviceId", m.key, m.interval_ms AS "intervalMs", m.timeout_ms AS "timeoutMs",
      coalesce(m.settings ->> 'name', m.key) AS name, m.active, ${lastSeenAt(now)} AS "lastSeenAt",
      EXISTS (SELECT FROM quorum_eras WHERE monitor_id = m.id) AS "hasAgents",
      EXISTS (SELECT FROM rate_watches WHERE monitor_id = m.id) AS "hasRates",
      (SELECT ${epochMs('min(start_at)')} FROM monitor_intervals WHERE monitor_id = m.id) AS "firstSeenAt",
      (SELECT coalesce(json_agg(i ORDER BY i.start, i.id), '[]') FROM (
        SELECT id, status, ${epochMs('start_at')} AS start, ${epochMs('end_at')} AS "end", reason, message, variant
        FROM monitor_intervals
        WHERE monitor_id = m.id AND start_at <= ${new Date(now)}
          AND (end_at IS NULL OR end_at > ${new Date(Math.max(since, 0))})
      ) i) AS intervals
    FROM monitors m WHERE m.service_id = ANY(${serviceIds}::int[]) ORDER BY m.service_id, m.position, m.id`;
}

/** Other locations than those that hold an outage up at `since` may have begun it, so it is followed back. */
async function loadLocated(db: Db, rows: MonitorRow[], extent: Extent, backMs = 0): Promise<LocatedRecord[]> {
  const { since, now } = extent;
  const from = since - backMs;
  const homes = rows.map((row) => toRecord(row, now));
  const records = (await withAgents(db, homes, { since: from, now })).map((record) => ({
    ...record,
    intervals: record.intervals
      .filter(({ end, ongoing }) => ongoing || end > since)
      .map((interval) => ({ ...interval, start: Math.max(interval.start, from) })),
  }));
  const cut = records.filter(({ intervals: [first] }) => first?.status === 'down' && first.start === from);
  if (cut.length === 0) return records;
  const furtherMs = Math.max(HOUR_MS, 8 * backMs);
  const cutIds = new Set(cut.map(({ id }) => id));
  const serviceIds = cut.map(({ serviceId }) => serviceId);
  const earlier = (await loadRows(db, serviceIds, { since: since - furtherMs, now })).filter(({ id }) =>
    cutIds.has(id),
  );
  return [
    ...records.filter(({ id }) => !cutIds.has(id)),
    ...(await loadLocated(db, earlier, extent, furtherMs)),
  ];
}

/**
 * The records of these services' monitors, archived ones too, as they stand at `now`. Intervals that end after `since`
 * come whole, except that a quorum's is cut there unless it is down.
 */
export async function loadMonitorRecords(
  db: Db,
  serviceIds: number[],
  extent: Extent,
): Promise<MonitorRecord[]> {
  const rows = await loadRows(db, serviceIds, extent);
  const shared = rows.filter(({ hasAgents }) => hasAgents);
  const located = new Map(
    (shared.length > 0 ? await loadLocated(db, shared, extent) : []).map((one) => [one.id, one]),
  );
  const rates = await loadStoredRates(
    db,
    rows.flatMap(({ id, hasRates }) => (hasRates ? id : [])),
    extent,
  );
  return rows.map((row) => {
    const checked = located.get(row.id) ?? toRecord(row, extent.now);
    return row.hasRates ? withRates(checked, rates.get(row.id)!, extent.now) : checked;
  });
}

/** What the check that opened an interval asked, and what came back. */
export async function findIntervalVariants(db: Db, intervalId: number): Promise<VariantResult[]> {
  const asked = { where: { id: Math.abs(intervalId) }, select: { variants: true } };
  const row = await (intervalId < 0 ? db.run.findUnique(asked) : db.monitorInterval.findUnique(asked));
  return (row?.variants ?? []) as VariantResult[];
}
