// What a mail about a service is written from. It is read from the ledger at each attempt to send.
import type { OutageState } from '../../alerts/outage-state.js';
import type { Period } from '../../model/api/period.js';
import type { Status } from '../../model/monitor/check.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Instant } from '../../model/base/time.js';

export interface Facts {
  now: Instant;
  key: string;
  name: string;
  publicUrl: string;
  status: Status;
  /** The open period, with its forecast. */
  period: Period;
  /** The periods that the alerts name and that have closed. */
  closed: Period[];
  /** The outages that the alerts name, oldest first. */
  outages: OutageState[];
  /** The services that keep quiet while this one is down. */
  dependents?: { count: number; names: string[] };
}

/** What one kind of event adds to a mail. The first part gives the mail its subject, headline and link. */
export interface Topic extends Omit<Letter, 'footer'> {
  /** Says the same as the headline, where another part has that place. */
  summary: string;
}
