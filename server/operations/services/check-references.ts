import { ConflictError, InputError } from '../../model/base/errors.js';
import type { Instant } from '../../model/base/time.js';
import { wallDate } from '../../model/base/zone.js';
import { channelProblems, dependencyProblems } from '../../model/service/references.js';
import { findUnmeasuredContract } from '../../store/contracts/contracts.js';
import type { Db } from '../../store/db/database.js';
import { listChannels } from '../../store/outbox/channels.js';
import { listDependencies } from '../../store/outbox/gateways.js';
import { unknownLocations } from '../locations/placements.js';
import { liveMonitors, type ServiceDraft } from './service-draft.js';

/** A contract that lost its last monitor would owe nothing, whatever happened. */
async function checkContractsAreMeasured(
  tx: Db,
  { monitors, before }: ServiceDraft,
  now: Instant,
): Promise<void> {
  const kept = monitors.map(({ settings }) => settings.key);
  if (!before || liveMonitors(before).every(({ settings }) => kept.includes(settings.key))) return;
  const contract = await findUnmeasuredContract(tx, before.id, kept, wallDate(now));
  if (contract)
    throw new ConflictError(
      `No monitor would be left to measure the contract "${contract}". Give it another first.`,
    );
}

/** Refuses an unknown channel, location or service, and a circle. A channel that was named before may have left since. */
export async function checkReferences(tx: Db, draft: ServiceDraft, now: Instant): Promise<void> {
  const { settings, before } = draft;
  await checkContractsAreMeasured(tx, draft, now);
  const { key, channels = [], dependsOn = [] } = settings;
  const known = channels.length > 0 ? (await listChannels(tx)).map((channel) => channel.settings.key) : [];
  const problems = channelProblems(
    channels,
    [...new Set([...known, ...(before?.settings.channels ?? [])])],
    'under Settings → Channels',
  );
  if (dependsOn.length > 0) {
    const dependencies = new Map((await listDependencies(tx)).map((one) => [one.key, one.dependsOn]));
    problems.push(...dependencyProblems(key, dependencies.set(key, dependsOn)));
  }
  problems.push(...(await unknownLocations(tx, draft)));
  if (problems.length > 0) throw InputError.from(problems);
}
