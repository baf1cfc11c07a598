import { toMs } from '../../model/base/duration.js';
import type { Instant } from '../../model/base/time.js';
import type { CheckResult } from '../../model/monitor/check.js';
import type { AssignedCheck, MonitorObservation } from '../../model/monitor/feed.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { probe, type ProbeOptions } from '../../probe/probe.js';
import type { CheckerOptions } from './options.js';

const OUT_OF_DESCRIPTORS = /\bE[MN]FILE\b/;

function unknownResult(startedAt: Instant, message: string): CheckResult {
  const nothingLearned = { findings: [], variants: [], certificateExpiresAt: null };
  return { startedAt, durationMs: 0, status: 'unknown', reason: 'local', message, ...nothingLearned };
}

async function check(
  { onTrouble }: CheckerOptions,
  monitor: Monitor,
  options: ProbeOptions,
  startedAt: Instant,
): Promise<CheckResult> {
  const result = await probe(monitor, options);
  if (result.reason === 'local' && OUT_OF_DESCRIPTORS.test(result.message)) onTrouble('descriptors');
  return { ...result, startedAt };
}

/** A job's call may have come while Nines was away, so it gets a whole round from Nines's return. */
async function mayHaveMissedCall(
  { feed, now }: CheckerOptions,
  { heartbeat }: Monitor,
  lastCallAt: Instant | null,
): Promise<boolean> {
  const resumedAt = await feed.heartbeats!.listeningSince();
  if (!heartbeat || resumedAt === null || resumedAt < (lastCallAt ?? 0)) return false;
  return now() - resumedAt < toMs(heartbeat.every) + toMs(heartbeat.grace);
}

/** Checks a monitor once, and repeats a failure at once unless the monitor is down already. */
export async function checkMonitor(
  checker: CheckerOptions,
  { id: monitorId, monitor, problem, hidden, down, audit }: AssignedCheck,
  network: NetworkRules,
): Promise<MonitorObservation> {
  const startedAt = checker.now();
  if (problem) return { monitorId, check: unknownResult(startedAt, problem) };
  if (!monitor) {
    checker.onTrouble('secrets');
    return {
      monitorId,
      check: unknownResult(startedAt, 'Its secrets were encrypted under another key. Enter them again.'),
    };
  }
  const lastHeartbeatAt = monitor.heartbeat ? await checker.feed.heartbeats!.lastCallAt(monitorId) : null;
  const options = {
    network,
    hidden,
    lastHeartbeatAt,
    unread: monitor.prometheus && (await checker.feed.unreadMinutes?.(monitorId)),
    audit: audit === true,
    now: checker.now,
    site: checker.site,
  };
  const first = await check(checker, monitor, options, startedAt);
  if (first.status !== 'down' || down) return { monitorId, check: first, audited: options.audit };
  if (monitor.heartbeat && (await mayHaveMissedCall(checker, monitor, lastHeartbeatAt))) {
    return {
      monitorId,
      check: unknownResult(startedAt, 'The call may have come while Nines was not running.'),
    };
  }
  // A check is known by its start, so the repeat needs one of its own.
  const repeat = await check(
    checker,
    monitor,
    { ...options, audit: false, unread: undefined },
    Math.max(checker.now(), startedAt + 1),
  );
  return { monitorId, check: first, repeat };
}
