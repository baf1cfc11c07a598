// The record of a monitor that reads error rates. Its minutes decide, and its checks only say why some are missing.
import { type Instant, MINUTE_MS, type Span } from '../../model/base/time.js';
import { type Cadence, lapsedAt } from '../../model/monitor/cadence.js';
import { READING_LAG_MS, timelyMs } from '../../model/monitor/error-rates.js';
import type { MonitorRecord, StateInterval } from '../../model/monitor/monitor-record.js';
import type { Share } from '../../model/sla/affected.js';
import { sharesIn, sharesOutside } from '../shares.js';
import { merge } from '../spans.js';
import type { RateSpan, RateWatch } from './rate-spans.js';

const REASONS = { up: null, down: 'errors', unknown: 'no-data' } as const;

/** The lists are oldest first. */
export interface StoredRates extends Cadence {
  watches: RateWatch[];
  spans: RateSpan[];
  errors: Share[];
  /** The start of the first minute with a value that is in the record. */
  firstReadAt: Instant | null;
}

function toInterval({ start, end, status, message, isReadBack }: RateSpan): StateInterval {
  // No check opened it, so there is no evidence that an id could lead to.
  return {
    id: 0,
    start,
    end,
    status,
    reason: REASONS[status],
    message,
    variant: null,
    ongoing: false,
    isReadBack,
  };
}

/** The newest minute speaks for the time since, until the next is read, is overdue, or cannot be read. */
function newestHolds(checked: MonitorRecord, rates: StoredRates, now: Instant): boolean {
  const newest = rates.spans.at(-1);
  if (!newest || newest.isPending || newest.status === 'unknown' || rates.watches.at(-1)!.end !== null)
    return false;
  const last = checked.intervals.at(-1);
  // With no reason, it is only that too few locations agree.
  const isFailing =
    last?.ongoing && last.status === 'unknown' && last.reason !== null && last.start >= newest.end;
  return !isFailing && lapsedAt('up', rates, newest.end + MINUTE_MS + READING_LAG_MS, now) === null;
}

/** Minutes that are read in time go straight into the record, so no period that may yet get one is frozen. */
function settledUntil(checked: MonitorRecord, rates: StoredRates, now: Instant): Instant {
  const isWatched = rates.watches.at(-1)!.end === null;
  return Math.min(
    isWatched ? now - timelyMs(rates) - MINUTE_MS : checked.settledUntil,
    rates.spans.find(({ isPending }) => isPending)?.start ?? now,
  );
}

/** `checked` is the record that its checks alone make. */
export function withRates(checked: MonitorRecord, rates: StoredRates, now: Instant): MonitorRecord {
  const firstSeen = [checked.firstSeenAt, rates.firstReadAt].filter((instant) => instant !== null);
  const firstSeenAt = firstSeen.length > 0 ? Math.min(...firstSeen) : null;
  const minutes = rates.spans.filter(({ isPending }) => !isPending).map(toInterval);
  const errors = [...rates.errors];
  if (newestHolds(checked, rates, now)) {
    const newest = minutes.at(-1)!;
    if (newest.status === 'down' && errors.length > 0) errors.push({ ...errors.pop()!, end: now });
    Object.assign(newest, { end: now, ongoing: true });
  }

  const watched = merge(rates.watches.map(({ start, end }) => ({ start, end: end ?? Infinity })));
  const isUnknown = ({ status }: StateInterval): boolean => status === 'unknown';
  // What the monitor saw while it was of another kind stands.
  const probed = sharesOutside(
    checked.intervals.filter((one) => !isUnknown(one)),
    watched,
  );
  const inRecord: Span[] = [{ start: firstSeenAt ?? now, end: now }];
  const read = sharesOutside(sharesIn(minutes, inRecord), merge(probed));
  const unexplained = sharesOutside(checked.intervals.filter(isUnknown), merge(read));
  const intervals = [...probed, ...read, ...unexplained]
    .map((one) => ({ ...one, ongoing: one.ongoing && one.end === now }))
    .sort((a, b) => a.start - b.start);
  return {
    ...checked,
    status: intervals.find(({ ongoing }) => ongoing)?.status ?? 'unknown',
    firstSeenAt,
    settledUntil: settledUntil(checked, rates, now),
    intervals,
    errorRates: sharesIn(errors, merge(read)),
  };
}
