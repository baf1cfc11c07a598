import { DAY_MS, type Instant, MINUTE_MS, SECOND_MS } from '../model/base/time.js';

const FIRST_PAUSE_MS = 2 * SECOND_MS;
/** A little under five minutes, which leaves the next delivery round time to pick the message up. */
export const MAX_PAUSE_MS = 4 * MINUTE_MS + 50 * SECOND_MS;
const GIVE_UP_AFTER_MS = 5 * DAY_MS;
/** A message that waited behind another, or while Nines was off, still gets this many tries. */
const MIN_ATTEMPTS = 10;

/** When to try again after the given number of failures, or null to give up. */
export function retryAt(
  { attempts, createdAt }: { attempts: number; createdAt: Instant },
  now: Instant,
): Instant | null {
  if (attempts >= MIN_ATTEMPTS && now - createdAt >= GIVE_UP_AFTER_MS) return null;
  return now + Math.min(FIRST_PAUSE_MS * 2 ** (attempts - 1), MAX_PAUSE_MS);
}
