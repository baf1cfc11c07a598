import type { Instant } from '../base/time.js';

export interface DueCheck {
  id: number;
  /** The monitor's version, by which a worker knows whether its copy is current. */
  version: number;
  /** The monitor is down already, so a failure is not repeated. */
  down?: true;
  /** This is the hour's check in which a monitor that asks for an audit gets it. */
  audit?: true;
}

/** One job in the queue: checks that start together. */
export interface Batch {
  startAt: Instant;
  checks: DueCheck[];
}

const MAX_BATCH_CHECKS = 150;

export function toBatches(checks: DueCheck[], startAt: Instant): Batch[] {
  return Array.from({ length: Math.ceil(checks.length / MAX_BATCH_CHECKS) }, (_, index) => ({
    startAt,
    checks: checks.slice(index * MAX_BATCH_CHECKS, (index + 1) * MAX_BATCH_CHECKS),
  }));
}
