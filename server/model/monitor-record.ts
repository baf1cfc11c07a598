import type { Reason, Status } from './check.js';
import type { Instant, Span } from './time.js';

/** A stretch in which a monitor had one status. Time that no interval covers is unknown. */
export interface StateInterval extends Span {
  id: number;
  status: Status;
  reason: Reason | null;
  message: string | null;
  /** The media type, and language, that failed first, such as "xml" or "html (de)". */
  variant: string | null;
  /** It still lasts, and `end` is only the time of reading. */
  ongoing: boolean;
}

/** What was observed of one monitor, as of the time of reading. */
export interface MonitorRecord {
  id: number;
  serviceId: number;
  key: string;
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
}
