import type { DueCheck } from '../../model/monitor/batch.js';
import type { CheckResult } from '../../model/monitor/check.js';
import { toMs } from '../../model/base/duration.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import type { Instant } from '../../model/base/time.js';
import { probe, type ProbeOptions } from '../../probe/probe.js';
import type { LoadedMonitor } from '../../store/services/services.js';
import { findLastHeartbeat, findLastTick } from '../../store/monitoring/ticks.js';
import type { Context } from '../context.js';
import { isOutOfDescriptors, reportTrouble } from '../trouble.js';
import type { MonitorObservation } from './record.js';

function unknownResult(startedAt: Instant, message: string): CheckResult {
  const nothingLearned = { findings: [], variants: [], certificateExpiresAt: null };
  return { startedAt, durationMs: 0, status: 'unknown', reason: 'local', message, ...nothingLearned };
}

async function check(
  context: Context,
  monitor: Monitor,
  options: ProbeOptions,
  startedAt: Instant,
): Promise<CheckResult> {
  const result = await probe(monitor, options);
  if (result.reason === 'local' && isOutOfDescriptors(result.message)) reportTrouble(context, 'descriptors');
  return { ...result, startedAt };
}

/** A job's call may have come while Nines was away, so it gets a whole round from Nines's return. */
async function mayHaveMissedCall(
  { db, now }: Context,
  { heartbeat }: Monitor,
  lastCallAt: Instant | null,
): Promise<boolean> {
  const resumedAt = (await findLastTick(db))?.resumedAt;
  if (!heartbeat || resumedAt === undefined || resumedAt < (lastCallAt ?? 0)) return false;
  return now() - resumedAt < toMs(heartbeat.every) + toMs(heartbeat.grace);
}

/** Checks a monitor once, and repeats a failure at once unless the monitor is down already. */
export async function checkMonitor(
  context: Context,
  { id: monitorId, monitor, hidden }: LoadedMonitor,
  due: DueCheck,
  network: NetworkRules,
): Promise<MonitorObservation> {
  const startedAt = context.now();
  if (!monitor) {
    reportTrouble(context, 'secrets');
    return {
      monitorId,
      check: unknownResult(startedAt, 'Its secrets were encrypted under another key. Enter them again.'),
    };
  }
  const lastHeartbeatAt = monitor.heartbeat ? await findLastHeartbeat(context.db, monitorId) : null;
  const options = { network, hidden, lastHeartbeatAt, audit: due.audit === true, now: context.now };
  const first = await check(context, monitor, options, startedAt);
  if (first.status !== 'down' || due.down) return { monitorId, check: first, audited: options.audit };
  if (monitor.heartbeat && (await mayHaveMissedCall(context, monitor, lastHeartbeatAt))) {
    return {
      monitorId,
      check: unknownResult(startedAt, 'The call may have come while Nines was not running.'),
    };
  }
  // A check is known by its start, so the repeat needs one of its own.
  const repeat = await check(
    context,
    monitor,
    { ...options, audit: false },
    Math.max(context.now(), startedAt + 1),
  );
  return { monitorId, check: first, repeat };
}
