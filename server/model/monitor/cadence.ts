// How often a monitor is looked at, and for how long one look vouches for it.
import type { Status } from './check.js';
import { type Instant, SECOND_MS } from '../base/time.js';

/** While it is not up, a monitor is checked at least this often. */
export const HURRIED_INTERVAL_MS = 10 * SECOND_MS;

export interface Cadence {
  intervalMs: number;
  timeoutMs: number;
}

export function intervalWhile(status: Status, { intervalMs }: Pick<Cadence, 'intervalMs'>): number {
  return status === 'down' ? Math.min(intervalMs, HURRIED_INTERVAL_MS) : intervalMs;
}

/**
 * When a monitor's state stopped being known, if no check followed the one at `lastSeenAt` before `now`.
 * Null while the next check, and its repeat, may still be on their way. Once it is here, `lapsedBefore` decides.
 */
export function lapsedAt(
  status: Status,
  cadence: Cadence,
  lastSeenAt: Instant,
  now: Instant,
): Instant | null {
  const intervalMs = intervalWhile(status, cadence);
  return now - lastSeenAt > 2 * intervalMs + 2 * cadence.timeoutMs ? lastSeenAt + intervalMs : null;
}

/**
 * When a monitor's state stopped being known, given that nothing looked at it between its last check and `nextAt`.
 * Null if that gap is no more than two intervals, besides the time for which the last check was really in flight.
 */
export function lapsedBefore(
  status: Status,
  last: Cadence & { lastSeenAt: Instant; lastDurationMs: number },
  nextAt: Instant,
): Instant | null {
  const intervalMs = intervalWhile(status, last);
  // A check outlasts its timeout only while Nines itself is frozen.
  const inFlightMs = Math.min(last.lastDurationMs, last.timeoutMs);
  return nextAt - last.lastSeenAt > 2 * intervalMs + inFlightMs ? last.lastSeenAt + intervalMs : null;
}
