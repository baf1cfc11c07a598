import type { z } from 'zod';
import type { KindSpec } from '../model/monitor/kinds/spec.js';
import { type Finding, type Reason, statusFor, type VariantResult } from '../model/monitor/check.js';
import type { Reading } from '../model/monitor/error-rates.js';
import type { NetworkRules } from '../model/monitor/network.js';
import type { Instant, Span } from '../model/base/time.js';
import { Failure } from '../net/failure.js';
import type { Connection } from '../net/connection.js';
import type { Monitor } from '../model/monitor/monitor.js';
import { toMs } from '../model/base/duration.js';

/** The place from which an agent checks. */
export interface Site {
  location: string;
  /** Whether it can reach no host at all. */
  isCutOff(): Promise<boolean>;
}

export interface ProbeOptions {
  /** Left out, it is home. */
  site?: Site;
  network: NetworkRules;
  /** Whether to audit this time, if the monitor asks for audits. */
  audit?: boolean;
  /** Whether the steps of a journey that pass have evidence too, for someone who is setting it up. */
  showsAnswers?: boolean;
  lastHeartbeatAt?: Instant | null;
  /** The minutes of error rates to read back. Left out, the check is a trial and gives no readings. */
  unread?: Span[];
  /** Secrets that the monitor does not show to be such: what `${NAME}` put into it. */
  hidden?: string[];
  /** The wall clock, for `startedAt`, heartbeats and certificates. Durations never use it. */
  now?: () => Instant;
}

/** One variant's result, and what the check as a whole needs to know of it. Its text may hold secrets. */
export interface Outcome {
  variant: VariantResult;
  findings: Finding[];
  connection?: Connection;
  readings?: Reading[];
  /** What the steps before it took, in a journey. */
  earlierMs?: number;
}

/** What one check works with. */
export interface ProbeContext extends Omit<ProbeOptions, 'hidden'> {
  /** A secret that is learned on the way, such as a fetched token, is added here to keep it out of the result. */
  hidden: Set<string>;
}

/** What every kind of monitor implements. It gives an outcome for each variant. */
export type Prober<Spec extends KindSpec = KindSpec> = (
  monitor: Monitor & z.output<Spec['schema']>,
  context: ProbeContext,
) => Promise<Outcome[]>;

/** The outcome of a monitor that has no variants to speak of. */
export function plainOutcome(reason: Reason | null, message: string, connection?: Connection): Outcome {
  const variant: VariantResult = {
    type: null,
    language: null,
    status: statusFor(reason),
    reason,
    message,
    httpStatus: null,
    durationMs: connection?.durationMs ?? 0,
    timings: connection?.timings,
  };
  return { variant, findings: [], connection };
}

export function slowness({ slowerThan }: Monitor, { durationMs }: Connection): Failure | null {
  if (slowerThan === undefined || durationMs <= toMs(slowerThan)) return null;
  return new Failure('slow', `It took ${Math.ceil(durationMs)} ms, and slowerThan is ${slowerThan}.`);
}

/** Runs a conversation to the connection's deadline. `converse` throws, or gives the message of a passing check. */
export async function timedOutcome(
  monitor: Monitor,
  connection: Connection,
  converse: () => Promise<string>,
): Promise<Outcome[]> {
  let message = '';
  let failure: Failure | null = null;
  try {
    message = await connection.within(converse());
  } catch (error) {
    failure = connection.explain(error);
  }
  connection.close();
  failure ??= slowness(monitor, connection);
  return [plainOutcome(failure?.reason ?? null, failure?.message ?? message, connection)];
}
