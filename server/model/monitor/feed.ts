// The seam between the checker and whatever gives it work: the queue and the database, or a server over HTTP.
import type { Instant, Span } from '../base/time.js';
import type { DueCheck } from './batch.js';
import type { CheckResult } from './check.js';
import type { Monitor } from './monitor.js';
import type { NetworkRules } from './network.js';

/** A due check, with all that it takes to make it. */
export interface AssignedCheck extends Omit<DueCheck, 'version'> {
  /** With its secrets. Null if they cannot be opened, or for the reason in `problem`. */
  monitor: Monitor | null;
  problem?: string;
  /** Further texts that its results must not repeat. */
  hidden: string[];
}

/** Checks that start together. */
export interface Assignment {
  startAt: Instant;
  network: NetworkRules;
  checks: AssignedCheck[];
}

/** A check and, if it failed while the monitor was not down, its immediate repeat. */
export interface Observation {
  check: CheckResult;
  repeat?: CheckResult;
  /** If earlier checks of the monitor were still in flight when this one began, the start of the oldest. */
  inFlightSince?: Instant;
}

export interface MonitorObservation extends Observation {
  monitorId: number;
  /** Whether this was a check in which the monitor, if it asks for audits, got one. */
  audited?: boolean;
}

/** What is known of the calls that jobs make to their heartbeat monitors. */
export interface HeartbeatCalls {
  lastCallAt(monitorId: number): Promise<Instant | null>;
  /** Since when Nines has been there to take calls, without a gap. */
  listeningSince(): Promise<Instant | null>;
}

export interface CheckFeed {
  /** Waits for work. It is asked again once those checks have started, and rejects when `signal` aborts. */
  next(signal: AbortSignal): Promise<Assignment>;
  /** If this rejects or hangs, the same results are reported again, so twice must be as once. */
  report(results: MonitorObservation[]): Promise<void>;
  /** A feed that assigns heartbeat monitors needs this. */
  heartbeats?: HeartbeatCalls;
  /** For a monitor that reads error rates, the minutes that the record lacks. */
  unreadMinutes?(monitorId: number): Promise<Span[]>;
}
