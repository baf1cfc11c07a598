// When an address or a chat gets digests in place of single messages.
import { type Instant, MINUTE_MS } from '../model/base/time.js';

export const STORM_WINDOW_MS = MINUTE_MS;
const MESSAGES_BEFORE_STORM = 10;

/** What went to one destination lately. It is stored as JSON. */
export interface Traffic {
  /** The messages that went, or were tried, by themselves. */
  recent: { id: number; at: Instant }[];
  /** When a message was last put into a digest. */
  digestedAt: Instant | null;
}

export const NO_TRAFFIC: Traffic = { recent: [], digestedAt: null };

export interface Admission {
  /** `storm-begins` and `storm-goes-on` both put it into a digest. */
  verdict: 'alone' | 'storm-begins' | 'storm-goes-on';
  traffic: Traffic;
}

/** A message counts once, however often it is tried within the minute. */
export function admit(before: Traffic, id: number, now: Instant): Admission {
  // Either way, as the clock may have been stepped back.
  const isRecent = (at: Instant | null): boolean => at !== null && Math.abs(now - at) < STORM_WINDOW_MS;
  const recent = before.recent.filter(({ at }) => isRecent(at));
  if (recent.some((one) => one.id === id)) return { verdict: 'alone', traffic: { ...before, recent } };
  if (isRecent(before.digestedAt)) return { verdict: 'storm-goes-on', traffic: { recent, digestedAt: now } };
  if (recent.length >= MESSAGES_BEFORE_STORM)
    return { verdict: 'storm-begins', traffic: { recent, digestedAt: now } };
  return { verdict: 'alone', traffic: { recent: [...recent, { id, at: now }], digestedAt: null } };
}
