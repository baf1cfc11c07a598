import type { AlertEvent } from './events.js';

/** What a service raised, and whether it is in an outage as the digest leaves. */
export interface ServiceNews {
  events: AlertEvent[];
  isDown: boolean;
}

export interface DigestFacts {
  /** How many services have each kind of news. */
  groups: (ServiceNews & { services: number })[];
  /** The first of them. */
  named: (ServiceNews & { name: string })[];
}
