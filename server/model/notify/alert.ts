// The decisions that the outbox stores. They hold what was true when they were made; figures are read when sending.
import type { Reason } from '../monitor/check.js';
import type { Instant, Span } from '../base/time.js';

export type BurnRuleName = 'fast' | 'medium' | 'slow';

/** One monitor's part in an outage, or in Nines being unable to see a service. */
export interface Cause {
  /** Its name. */
  monitor: string;
  /** As in `StateInterval`. */
  variant: string | null;
  reason: Reason | null;
  message: string | null;
  /** For a monitor that agents check, the keys of the locations that saw it down. */
  locations?: string[];
}

type Facts =
  | { event: 'down'; outageStart: Instant; causes: Cause[] }
  | { event: 'up'; outageStart: Instant; outageEnd: Instant; causes: Cause[] }
  | { event: 'reminder'; outageStart: Instant; hours: number; causes: Cause[] }
  | { event: 'burn'; rule: BurnRuleName; rate: number; downMs: number }
  | { event: 'budget'; percent: number; period: Span }
  /** This many of the service's contracts have reached a mark. */
  | { event: 'budget'; contracts: number }
  | { event: 'claim'; contract: string | null; periodId: string }
  | { event: 'unknown'; since: Instant; causes: Cause[] }
  | { event: 'unconfirmed'; since: Instant; causes: Cause[] }
  | { event: 'certificate'; expiresAt: Instant; monitors: string[] }
  | { event: 'report'; period: Span };

export type Alert = Facts & {
  raisedAt: Instant;
  /** The start of the outage that it is about. Alerts that agree in it share a thread. */
  outageStart?: Instant;
};

export type AlertOf<Event extends Alert['event']> = Extract<Alert, { event: Event }>;
