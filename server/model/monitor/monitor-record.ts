import type { Reason, Status } from './check.js';
import type { Instant, Span } from '../base/time.js';
import type { Share } from '../sla/affected.js';

/** A stretch in which a monitor had one status. Time that no interval covers is unknown. */
export interface StateInterval extends Span {
  id: number;
  status: Status;
  reason: Reason | null;
  message: string | null;
  /** The media type, and language, that failed, such as "html (de)"; or the types that failed alike: "json, xml". */
  variant: string | null;
  /** It still lasts, and `end` is only the time of reading. */
  ongoing: boolean;
  /** It is an outage that was learned of afterwards, from error rates. */
  isReadBack?: boolean;
}

/** What was observed of one monitor, as of the time of reading. */
export interface MonitorRecord {
  id: number;
  serviceId: number;
  key: string;
  /** Its key, unless it has one. */
  name: string;
  intervalMs: number;
  /** Neither paused nor archived. */
  active: boolean;
  status: Status;
  /** The start of its first interval ever, even where `intervals` begin later. */
  firstSeenAt: Instant | null;
  /** Checks in flight can still change the record from here on, but not before. */
  settledUntil: Instant;
  /** Oldest first. */
  intervals: StateInterval[];
  /** Only for a monitor that measures an error rate: each minute with errors, whatever its status. Oldest first. */
  errorRates?: Share[];
}

const PRECEDENCE: Record<Status, number> = { down: 0, up: 1, unknown: 2 };

/**
 * Time is recorded twice where the clock was stepped back. There down beats up, so that no outage is lost.
 * `intervals` are oldest first.
 */
export function withoutOverlaps(intervals: StateInterval[]): StateInterval[] {
  if (intervals.every(({ start }, index) => index === 0 || intervals[index - 1]!.end <= start))
    return intervals;
  const pieces: StateInterval[] = [];
  const borders = [...new Set(intervals.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  let covering: StateInterval[] = [];
  let next = 0;
  for (const [index, start] of borders.slice(0, -1).entries()) {
    while (intervals[next]?.start === start) covering.push(intervals[next++]!);
    covering = covering
      .filter(({ end }) => end > start)
      .sort((a, b) => PRECEDENCE[a.status] - PRECEDENCE[b.status]);
    const [winner] = covering;
    if (!winner) continue;
    const end = borders[index + 1]!;
    const pieceStart = pieces.at(-1)?.id === winner.id ? pieces.pop()!.start : start;
    pieces.push({ ...winner, start: pieceStart, end, ongoing: winner.ongoing && end === winner.end });
  }
  return pieces;
}
