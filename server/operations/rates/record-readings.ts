// Stores the error rates that checks bring, from whichever location.
import { type RateSpan, takeReadings, unreadMinutes } from '../../ledger/rates/rate-spans.js';
import { overlaps } from '../../ledger/spans.js';
import { type Instant, MINUTE_MS, type Span } from '../../model/base/time.js';
import { type Reading, recentMinutes, spansOf } from '../../model/monitor/error-rates.js';
import type { MonitorObservation } from '../../model/monitor/feed.js';
import type { Db } from '../../store/db/database.js';
import { hurryPending, loadRateSpans, loadReadTime, saveRates } from '../../store/rates/spans.js';
import { findRateSource, type StoredRateSource } from '../../store/rates/watches.js';

/** A long history takes several checks to read. It waits for the rest, so that each statement is revised once. */
const PATIENCE_MS = 15 * MINUTE_MS;

async function unreadOf(db: Db, source: StoredRateSource, now: Instant): Promise<Span[]> {
  return unreadMinutes(source, await loadReadTime(db, source), recentMinutes(now, source).start);
}

/** What the monitor's next check should read, besides the recent minutes. */
export async function findUnreadMinutes(db: Db, monitorId: number, now: Instant): Promise<Span[]> {
  const source = await findRateSource(db, monitorId);
  return source ? unreadOf(db, source, now) : [];
}

/** Says whether a status has begun, which alerts need to know. */
async function recordFor(
  tx: Db,
  source: StoredRateSource,
  readings: Reading[],
  now: Instant,
): Promise<boolean> {
  const rated = readings.map(spansOf).filter(({ length }) => length > 0);
  if (rated.length === 0) return false;
  const stored = await loadRateSpans(tx, source.id, {
    start: Math.min(...rated.map((spans) => spans[0]!.start)),
    end: Math.max(...rated.map((spans) => spans.at(-1)!.end)),
  });
  const { spans, errors } = takeReadings(source, stored, rated, now);
  const [before, after] = [new Set(stored), new Set(spans)];
  const removed = stored.filter((span) => !after.has(span));
  const added = spans.filter((span) => !before.has(span));
  if (added.length === 0) return false;
  await saveRates(tx, source.id, { removed, added, errors, dueAt: now + PATIENCE_MS });

  const recent = recentMinutes(now, source);
  const isUrgent = added.some((span) => span.isPending && overlaps(span, recent));
  if (isUrgent || (await unreadOf(tx, source, now)).length === 0) await hurryPending(tx, source.id, now);
  const beginning = ({ start, status }: RateSpan): string => `${start} ${status}`;
  const begun = new Set(removed.map(beginning));
  return added.some((span) => !span.isPending && !begun.has(beginning(span)));
}

/** Call it with the monitors locked. It returns the services whose status may have changed. */
export async function recordReadings(tx: Db, results: MonitorObservation[], now: Instant): Promise<number[]> {
  const byMonitor = new Map<number, Reading[]>();
  for (const { monitorId, check } of results) {
    if (check.readings) byMonitor.set(monitorId, [...(byMonitor.get(monitorId) ?? []), ...check.readings]);
  }
  const serviceIds = [];
  for (const [monitorId, readings] of byMonitor) {
    const source = await findRateSource(tx, monitorId);
    if (source && (await recordFor(tx, source, readings, now))) serviceIds.push(source.serviceId);
  }
  return serviceIds;
}
