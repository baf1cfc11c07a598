import { InputError } from '../../model/base/errors.js';
import { channelProblems, dependencyProblems } from '../../model/service/references.js';
import type { Db } from '../../store/db/database.js';
import { listChannels } from '../../store/outbox/channels.js';
import { listDependencies } from '../../store/outbox/gateways.js';
import type { ServiceDraft } from './service-draft.js';

/** Refuses an unknown channel or service, and a circle. A channel that was named before may have left since. */
export async function checkReferences(tx: Db, { settings, before }: ServiceDraft): Promise<void> {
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
  if (problems.length > 0) throw InputError.from(problems);
}
