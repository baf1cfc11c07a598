import { type Instant, MINUTE_MS } from '../model/base/time.js';
import type { AlertMemory } from './situation.js';

/** The clocks of two servers may differ by this much. */
const SKEW_MS = MINUTE_MS;

/** What to take as said. Memories from the future, left by a clock that was then stepped back, must not silence it. */
export function recall(stored: AlertMemory | null, now: Instant): AlertMemory {
  if (!stored) {
    const outage = { open: null, settledUntil: 0 };
    return { outage, burn: {}, budget: null, unknown: null, certificates: [], reportedUntil: now };
  }
  const past = (instant: Instant): Instant => (instant > now + SKEW_MS ? now : instant);
  const { open, settledUntil } = stored.outage;
  const rules = Object.entries(stored.burn).map(([name, fired]) => [
    name,
    { ...fired, coversUntil: past(fired.coversUntil) },
  ]);
  return {
    ...stored,
    outage: {
      ...stored.outage,
      open: open && {
        ...open,
        start: past(open.start),
        seenUntil: past(open.seenUntil),
        toldAt: past(open.toldAt),
      },
      settledUntil: past(settledUntil),
    },
    burn: Object.fromEntries(rules),
    reportedUntil: past(stored.reportedUntil),
  };
}
