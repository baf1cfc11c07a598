// What the decisions are made from: how a service stands, and what was already said about it.
import type { Timeline } from '../ledger/timeline.js';
import type { Alert, BurnRuleName, Cause } from '../model/notify/alert.js';
import type { Period } from '../model/api/period.js';
import type { Status } from '../model/monitor/check.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import type { Sla } from '../model/sla/sla.js';
import type { Instant, Span } from '../model/base/time.js';
import type { Incident } from './incidents.js';

export interface Certificate {
  monitor: string;
  expiresAt: Instant;
}

/** A service that another depends on. */
export interface Gateway {
  id: number;
  isDown: boolean;
  /** When it was seen down lately, oldest first. */
  down: Span[];
  /** Each of `monitorIds` has had a check that began at or after this. Infinity if there is none to wait for. */
  checkedAt: Instant;
  monitorIds: number[];
}

export interface Situation {
  now: Instant;
  sla: Sla;
  downWhen: 'any' | 'all';
  status: Status;
  monitors: MonitorRecord[];
  /** What the monitors saw of the service, before any term of the SLA or adjustment applies. */
  observed: { up: Span[]; down: Span[] };
  /** The ledger's verdict on the time from before the longest burn window until just after `now`. */
  recent: Timeline;
  /** The open period. */
  period: Period;
  /** The frozen periods that have not been reported, oldest first. */
  frozen: Period[];
  certificates: Certificate[];
  /** The latest mute, which may be over. */
  mute: Span | null;
  acknowledgedAt: Instant | null;
  /** Since when a review has been owed, because each has failed or none has come round to a change. */
  failingSince: Instant | null;
  gateways?: Gateway[];
}

/** An outage whose `down` was raised, and whose `up` was not. */
export interface ToldOutage {
  start: Instant;
  /** When it was last seen to last. */
  seenUntil: Instant;
  toldAt: Instant;
  remindedHours: number;
  causes: Cause[];
}

export interface OutageMemory {
  open: ToldOutage | null;
  /** Everything before this has been told, or passed over. */
  settledUntil: Instant;
  /** A failure that began at `start` waits for the check of a gateway. */
  waiting?: { start: Instant; since: Instant };
  /** It keeps quiet about something that a gateway's outage explains. */
  held?: true;
  /** The `up` of an outage that was told, which is sent once no gateway is down. */
  heldUp?: Alert;
}

/** For each rule that ever fired: whether it still holds, and up to when its mail speaks for outages. */
export type BurnMemory = Partial<Record<BurnRuleName, { holding: boolean; coversUntil: Instant }>>;

export type BudgetMemory = { period: Span; percent: number } | null;

export type UnknownMemory = { since: Instant; reviewedAt: Instant; told: boolean } | null;

/** For each expiry, the fewest days' notice that was given. */
export type CertificateMemory = { expiresAt: Instant; days: number }[];

/** It is stored as JSON, so a field may be added but never renamed. */
export interface AlertMemory {
  outage: OutageMemory;
  burn: BurnMemory;
  budget: BudgetMemory;
  unknown: UnknownMemory;
  certificates: CertificateMemory;
  /** Periods that end after this are still to be reported. */
  reportedUntil: Instant;
  incidents?: Incident[];
  /** Only for a service that agents check: its recent downtime that has been told or passed over. */
  knownDown?: Span[];
  /** The monitors whose spell of being unconfirmed was told. */
  unconfirmed?: number[];
}

/** Why a decision raises nothing. */
type Silence =
  | 'nothing-new'
  | 'within-budget'
  | 'no-budget'
  | 'already-sent'
  | 'faster-rule-covers'
  | 'maintenance'
  | 'muted'
  | 'gateway'
  | 'acknowledged'
  | 'not-yet';

export type Decision<Memory> = ({ send: true; alerts: Alert[] } | { send: false; because: Silence }) & {
  memory: Memory;
  /** The earliest that time alone could change the decision. */
  reviewAt: Instant;
};

export function raise<Memory>(alerts: Alert[], memory: Memory, reviewAt = Infinity): Decision<Memory> {
  return { send: true, alerts, memory, reviewAt };
}

export function silence<Memory>(because: Silence, memory: Memory, reviewAt = Infinity): Decision<Memory> {
  return { send: false, because, memory, reviewAt };
}
