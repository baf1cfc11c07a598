import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import type { Receipt } from '../model/notify/outbox.js';

const FIRST_PAUSE_MS = 2 * SECOND_MS;
/** A little under five minutes, which leaves the next delivery round time to pick the message up. */
const MAX_PAUSE_MS = 4 * MINUTE_MS + 50 * SECOND_MS;
/** A daily quota is the longest wait that a service has reason to ask for. */
const MAX_ASKED_PAUSE_MS = DAY_MS;
const GIVE_UP_AFTER_MS = 5 * DAY_MS;
/** A message that waited behind another, or while Nines was off, still gets this many tries. */
const MIN_ATTEMPTS = 10;

/** How long all messages to a destination wait, where it has asked for a pause. */
export function askedPauseMs(pauseMs: number): number {
  return Math.ceil(Math.min(Math.max(pauseMs, FIRST_PAUSE_MS), MAX_ASKED_PAUSE_MS));
}

/** When to try again after the given number of failures, or null to give up. */
export function retryAt(
  { attempts, createdAt }: { attempts: number; createdAt: Instant },
  now: Instant,
  { retry, pauseMs = 0 }: Pick<Receipt, 'retry' | 'pauseMs'> = {},
): Instant | null {
  if (retry === 'never' || (attempts >= MIN_ATTEMPTS && now - createdAt >= GIVE_UP_AFTER_MS)) return null;
  if (retry === 'hourly') return now + HOUR_MS;
  return now + Math.max(Math.min(FIRST_PAUSE_MS * 2 ** (attempts - 1), MAX_PAUSE_MS), askedPauseMs(pauseMs));
}
