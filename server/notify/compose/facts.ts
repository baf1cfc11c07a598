// What a mail about a service is written from. It is read from the ledger at each attempt to send.
import type { OutageState } from '../../alerts/outage-state.js';
import type { Period } from '../../model/api/period.js';
import type { Status } from '../../model/monitor/check.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Instant } from '../../model/base/time.js';

export interface ContractPeriod {
  name: string;
  period: Period;
}

/** Each list of contracts has the most owed first. */
export interface ContractFacts {
  /** All of them, if one has reached a mark. */
  spending: ContractPeriod[];
  /** By the id of each of the service's periods that is reported: the contracts' periods that held its last day. */
  reports: Map<string, ContractPeriod[]>;
  claims: { contract?: string; supplier: string | null; period: Period }[];
}

export interface Facts {
  contracts?: ContractFacts;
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
