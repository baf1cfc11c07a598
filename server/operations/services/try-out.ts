// Checks that a person asks for, of settings that need not be saved. They leave no record.
import type { Discovery } from '../../model/api/discovery.js';
import type { DiscoveryInput, TestInput, TestResult } from '../../model/api/settings.js';
import { isSameJson } from '../../model/base/differences.js';
import { InputError } from '../../model/base/errors.js';
import { monitorSchema } from '../../model/monitor/monitor.js';
import { toIso } from '../../model/base/time.js';
import { parseInput, problemsUnder } from '../../model/base/validate.js';
import { discover } from '../../probe/discover.js';
import { probe } from '../../probe/probe.js';
import { findHeartbeat } from '../../store/monitoring/heartbeats.js';
import { unseal } from '../../store/services/sealed-secrets.js';
import type { MonitorRow } from '../../store/services/service-writes.js';
import { readNetwork } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { admitMonitor } from './admit.js';
import { monitorsByKey } from './service-draft.js';
import { requireWholeService } from './find.js';

export async function discoverTarget(context: Context, input: DiscoveryInput): Promise<Discovery> {
  await admitMonitor(context.secretBox, parseInput(monitorSchema, { key: 'discovery', ...input }), undefined);
  const { url, ...access } = input;
  return discover(url, { ...access, network: await readNetwork(context) });
}

/** The stored monitor whose secrets a test may use. One that cannot be edited lends them only to itself. */
async function findLender(
  context: Context,
  { service: key, monitor }: TestInput,
): Promise<MonitorRow | undefined> {
  if (key === undefined) return undefined;
  const service = await requireWholeService(context.db, key);
  const stored = monitorsByKey(service).get(monitor.key);
  return service.source === 'api' || isSameJson(stored?.settings, monitor) ? stored : undefined;
}

export async function testMonitor(context: Context, input: TestInput): Promise<TestResult> {
  const { db, secretBox } = context;
  const stored = await findLender(context, input);
  const monitor = await admitMonitor(secretBox, input.monitor, stored).catch((error: unknown) => {
    throw error instanceof InputError ? InputError.from(problemsUnder(['monitor'], error.problems)) : error;
  });
  const { startedAt, certificateExpiresAt, ...result } = await probe(monitor, {
    network: await readNetwork(context),
    audit: true,
    showsAnswers: true,
    hidden: stored && unseal(secretBox, stored)?.hidden,
    lastHeartbeatAt: stored && monitor.heartbeat ? (await findHeartbeat(db, stored.id)).calledAt : null,
    now: context.now,
  });
  return {
    ...result,
    startedAt: toIso(startedAt),
    certificateExpiresAt: certificateExpiresAt === null ? null : toIso(certificateExpiresAt),
  };
}
