// After a gap, monitors report one by one, and for a moment the first of them speaks for the whole service.
// The ledger counts such moments as they are. To mail them would repeat what was said before the gap.
import { overlapping } from '../ledger/spans.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import { type Instant, MINUTE_MS, type Span } from '../model/base/time.js';
import type { Situation } from './situation.js';

/** For how long a service that looks up waits for a monitor that was last seen down. */
const RECOVERY_DOUBT_MS = 15 * MINUTE_MS;

export interface Stretch extends Span {
  status: 'up' | 'down';
  /** A monitor that has not been heard yet may overturn it. */
  doubtful: boolean;
}

function lastSeenDown({ intervals }: MonitorRecord, { end }: Span): boolean {
  return intervals.findLast(({ start, status }) => start < end && status !== 'unknown')?.status === 'down';
}

function isDoubtful({ monitors, downWhen }: Situation, status: 'up' | 'down', span: Span): boolean {
  if (downWhen === 'all' || status === 'down' || span.end - span.start >= RECOVERY_DOUBT_MS) return false;
  return monitors.some((monitor) => monitor.active && lastSeenDown(monitor, span));
}

/** An outage that is known only from error rates that were read back is history, unless it lasts. */
export function isReadBack({ now, monitors }: Situation, stretch: Span): boolean {
  if (stretch.end >= now || !monitors.some(({ errorRates }) => errorRates)) return false;
  const down = monitors
    .flatMap(({ intervals }) => overlapping(intervals, stretch))
    .filter(({ status }) => status === 'down');
  return down.every((interval) => interval.isReadBack);
}

/** What was observed after an instant, oldest first. */
export function stretchesAfter(situation: Situation, after: Instant): Stretch[] {
  return (['up', 'down'] as const)
    .flatMap((status) =>
      overlapping(situation.observed[status], { start: after, end: Infinity }).map((span) => ({
        start: Math.max(span.start, after),
        end: span.end,
        status,
        doubtful: isDoubtful(situation, status, span),
      })),
    )
    .sort((a, b) => a.start - b.start);
}
