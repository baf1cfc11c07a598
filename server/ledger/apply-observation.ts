// From checks to intervals: what one observation does to a monitor's record.
import { type Cadence, lapsedAt } from '../model/monitor/cadence.js';
import type { CheckResult, Status } from '../model/monitor/check.js';
import type { Instant } from '../model/base/time.js';

/** A check and, if it failed while the monitor was not down, its immediate repeat. */
export interface Observation {
  check: CheckResult;
  repeat?: CheckResult;
}

/** Where a monitor's record stands. */
export interface Watch extends Cadence {
  /** That of its open interval, if it has one. */
  status: Status | null;
  /** When the newest check on record began. */
  lastSeenAt: Instant | null;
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

export function applyObservation(watch: Watch, { check, repeat }: Observation): Effect {
  const isNew = (one?: CheckResult): one is CheckResult =>
    one !== undefined && one.startedAt > (watch.lastSeenAt ?? -Infinity);
  const [first, second] = [check, repeat].filter(isNew);
  if (!first) return { counts: false, because: 'older-than-the-record' };

  const lapsed =
    watch.status && watch.lastSeenAt !== null
      ? lapsedAt(watch.status, watch, watch.lastSeenAt, first.startedAt)
      : null;
  const standing = lapsed === null ? watch.status : null;
  const deciding = decidingCheck(watch, first, second, first === repeat);
  const opener = deciding && deciding.status !== standing ? deciding : null;
  return {
    counts: true,
    watch: { ...watch, status: opener?.status ?? standing, lastSeenAt: (second ?? first).startedAt },
    closeAt: lapsed ?? (standing && opener ? opener.startedAt : null),
    opener,
  };
}
