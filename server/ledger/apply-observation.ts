// From checks to intervals: what one observation does to a monitor's record.
import { type Cadence, lapsedBefore } from '../model/monitor/cadence.js';
import type { CheckResult, Status } from '../model/monitor/check.js';
import type { Observation } from '../model/monitor/feed.js';
import type { Instant } from '../model/base/time.js';

/** Where a monitor's record stands. */
export interface Watch extends Cadence {
  /** That of its open interval, if it has one. */
  status: Status | null;
  /** When the newest check on record began. */
  lastSeenAt: Instant | null;
  /** For how long that check was in flight. */
  lastDurationMs: number;
}

export type Effect =
  | { counts: false; because: 'older-than-the-record' }
  | {
      counts: true;
      watch: Watch;
      /** Where the open interval ends, if it does. */
      closeAt: Instant | null;
      /** The check that opens a new interval at its own start, if one does. */
      opener: CheckResult | null;
    };

/** The check that says what the monitor's status is, and from when. Null for a failure that nothing confirms. */
function decidingCheck(
  watch: Watch,
  first: CheckResult,
  repeat: CheckResult | undefined,
  isRepeat: boolean,
): CheckResult | null {
  if (first.status !== 'down') return first;
  if (repeat) return repeat.status === 'down' ? first : repeat;
  return isRepeat || watch.status === 'down' ? first : null;
}

export function applyObservation(watch: Watch, { check, repeat, inFlightSince }: Observation): Effect {
  const isNew = (one?: CheckResult): one is CheckResult =>
    one !== undefined && one.startedAt > (watch.lastSeenAt ?? -Infinity);
  const [first, second] = [check, repeat].filter(isNew);
  if (!first) return { counts: false, because: 'older-than-the-record' };

  const lapsed =
    watch.status && watch.lastSeenAt !== null
      ? lapsedBefore(
          watch.status,
          { ...watch, lastSeenAt: watch.lastSeenAt },
          inFlightSince ?? check.startedAt,
        )
      : null;
  const standing = lapsed === null ? watch.status : null;
  const deciding = decidingCheck(watch, first, second, first === repeat);
  const opener = deciding && deciding.status !== standing ? deciding : null;
  const { startedAt: lastSeenAt, durationMs: lastDurationMs } = second ?? first;
  return {
    counts: true,
    watch: { ...watch, status: opener?.status ?? standing, lastSeenAt, lastDurationMs },
    closeAt: lapsed ?? (standing && opener ? opener.startedAt : null),
    opener,
  };
}
