// What is kept of a monitor's error rates, and what a reading adds to it.
import { DAY_MS, type Instant, MINUTE_MS, type Span } from '../../model/base/time.js';
import type { Cadence } from '../../model/monitor/cadence.js';
import type { Status } from '../../model/monitor/check.js';
import { judgeRate, type RatedSpan, readableUntil, timelyMs } from '../../model/monitor/error-rates.js';
import type { Share } from '../../model/sla/affected.js';
import { sharesIn, sharesOutside } from '../shares.js';
import { merge, subtract } from '../spans.js';

/** Minutes in a row that were read, and have one status. */
export interface RateSpan extends Span {
  status: Status;
  /** That of its first minute. Null if it is up. */
  message: string | null;
  /** If it is unknown, the version of the monitor that read it. Another expression may have values there. */
  version: number | null;
  /** It is down, and was not read in time. */
  isReadBack: boolean;
  /** It was read back, and stays out of the record until the statements that it changes are revised. */
  isPending: boolean;
}

/** A stretch in which a monitor was active, and of the kind that reads error rates. */
export interface RateWatch {
  start: Instant;
  /** Null while it lasts. */
  end: Instant | null;
}

export interface RateSource extends Cadence {
  version: number;
  downAbove: number;
  sinceMs: number;
  /** Oldest first. */
  watches: RateWatch[];
}

/** The minutes that belong in the record. A pause is none of them, so it is never filled in. */
export function wantedMinutes({ watches, sinceMs }: RateSource, now: Instant): Span[] {
  return merge(
    watches.map(({ start, end }, index) => ({
      // With the minute before it, a monitor has a status from its first check on.
      start: readableUntil(start - (index === 0 ? sinceMs : 0)) - MINUTE_MS,
      end: Math.floor(Math.min(end ?? now, now) / MINUTE_MS) * MINUTE_MS,
    })),
  );
}

/** What has yet to be read before an instant. Gaps that lie close together are one, as one query reads them. */
export function unreadMinutes(source: RateSource, read: Span[], before: Instant): Span[] {
  const gaps = subtract(wantedMinutes(source, before), read);
  const widened = merge(gaps.map(({ start, end }) => ({ start, end: end + DAY_MS })));
  return widened.map(({ start, end }) => ({ start, end: end - DAY_MS }));
}

function isContinuedBy(last: RateSpan, next: RateSpan): boolean {
  return (
    last.end === next.start &&
    (['status', 'version', 'isReadBack', 'isPending'] as const).every((name) => last[name] === next[name]) &&
    (last.status !== 'unknown' || last.message === next.message)
  );
}

/** A span that is not joined to another stays the very object. Pending ones that are stored are left alone. */
function joined(spans: RateSpan[], stored: Set<RateSpan>): RateSpan[] {
  const isFixed = (span: RateSpan): boolean => span.isPending && stored.has(span);
  const result: RateSpan[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && isContinuedBy(last, span) && !isFixed(last) && !isFixed(span))
      result[result.length - 1] = { ...last, end: span.end };
    else result.push(span);
  }
  return result;
}

/** Minutes that follow on a gap are read back together, so that an outage in them is told with its true start. */
function timelyFrom(source: RateSource, known: RateSpan[], fresh: Span[], now: Instant): Instant {
  const limit = now - timelyMs(source);
  const readUntil = known.at(-1)?.end ?? -Infinity;
  return fresh.some(({ start }) => start >= readUntil && start < limit) ? Infinity : limit;
}

function toSpan({ start, end, rate }: RatedSpan, source: RateSource, isLate: boolean): RateSpan {
  const { status, message } = judgeRate(rate, source.downAbove);
  return {
    start,
    end,
    status,
    message: status === 'up' ? null : message,
    version: status === 'unknown' ? source.version : null,
    isReadBack: isLate && status === 'down',
    isPending: isLate && status !== 'unknown',
  };
}

/**
 * The spans after these readings, and the minutes with errors that are new. A minute keeps the first value that was
 * read for it, so twice is as once. `stored` holds at least the spans that the readings touch.
 */
export function takeReadings(
  source: RateSource,
  stored: RateSpan[],
  readings: RatedSpan[][],
  now: Instant,
): { spans: RateSpan[]; errors: Share[] } {
  const wanted = wantedMinutes(source, now);
  const storedSet = new Set(stored);
  const errors: Share[][] = [];
  let spans = stored;
  for (const reading of readings) {
    const valued = spans.filter(({ status }) => status !== 'unknown');
    const lacking = spans.filter(({ status }) => status === 'unknown');
    const fresh = sharesIn(reading, subtract(wanted, merge(valued)));
    const from = timelyFrom(source, spans, fresh, now);
    const added = fresh.map((one) => toSpan(one, source, one.start < from));
    spans = joined([...valued, ...sharesOutside(lacking, merge(fresh)), ...added], storedSet);
    errors.push(
      fresh.flatMap(({ start, end, rate }) =>
        typeof rate === 'number' && rate > 0 ? { start, end, affected: rate } : [],
      ),
    );
  }
  return { spans, errors: errors.flat() };
}
