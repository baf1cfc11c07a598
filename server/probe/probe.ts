import type { CheckResult } from '../model/check.js';
import { toMs } from '../model/duration.js';
import { messageOf } from '../model/errors.js';
import type { Monitor } from '../model/monitor.js';
import type { NetworkRules } from '../model/network.js';
import type { Instant } from '../model/time.js';

export interface ProbeOptions {
  network: NetworkRules;
  /** Whether to audit this time, if the monitor asks for audits. */
  audit?: boolean;
  lastHeartbeatAt?: Instant | null;
  /** The wall clock, for `startedAt`, heartbeats and certificates. Durations never use it. */
  now?: () => Instant;
}

/** Checks a monitor once. It never rejects. */
export async function probe(monitor: Monitor, { now = Date.now }: ProbeOptions): Promise<CheckResult> {
  const startedAt = now();
  const startMs = performance.now();
  const verdict = await fetch(monitor.url ?? '', { signal: AbortSignal.timeout(toMs(monitor.timeout)) }).then(
    ({ ok, status }) => ({ reason: ok ? null : ('status' as const), message: `Answered ${status}.` }),
    (error) => ({ reason: 'connection' as const, message: messageOf(error) }),
  );
  const status = verdict.reason ? 'down' : 'up';
  const durationMs = performance.now() - startMs;
  return {
    ...verdict,
    status,
    startedAt,
    durationMs,
    findings: [],
    variants: [],
    certificateExpiresAt: null,
  };
}
