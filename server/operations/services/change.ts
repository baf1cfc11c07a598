import type { Actor } from '../../model/actor.js';
import { differingFields } from '../../model/differences.js';
import { InputError } from '../../model/errors.js';
import type { Service } from '../../model/service.js';
import type { WholeService } from '../../store/service-writes.js';
import type { Context } from '../context.js';
import { admitService } from './admit.js';
import { type Draft, liveMonitors, sealService } from './draft.js';
import { editService, requireEditable, type ServiceRef } from './edit.js';
import { settingsOf, type Versioned } from './read-settings.js';
import { isSameSealed } from './save.js';

export const KEY_IS_FIXED =
  'A key cannot be changed, as history and links hang on it. Change the name instead.';

function describeMonitors(draft: Draft, before: WholeService): string[] {
  const earlier = new Map(liveMonitors(before).map((monitor) => [monitor.settings.key, monitor]));
  const changes = draft.monitors.flatMap((monitor) => {
    const { key } = monitor.settings;
    const old = earlier.get(key);
    earlier.delete(key);
    if (!old) return `Added the monitor ${key}.`;
    return isSameSealed(monitor, old) ? [] : `Changed the monitor ${key}.`;
  });
  return [...changes, ...[...earlier.keys()].map((key) => `Archived the monitor ${key}.`)];
}

/** For the audit trail. It names fields, and of values only the target, which is what a dispute asks about. */
function describeChange(draft: Draft, before: WholeService): string {
  const [now, then] = [draft.settings, before.settings];
  const fields = new Set([
    ...differingFields(now, then).filter((field) => field !== 'sla'),
    ...(draft.secrets === before.secrets ? [] : ['webhooks']),
    ...differingFields(now.sla, then.sla).map((field) =>
      field === 'target' ? `the target from ${then.sla.target}% to ${now.sla.target}%` : `sla.${field}`,
    ),
  ]);
  const settings = fields.size > 0 ? [`Changed ${[...fields].join(', ')}.`] : [];
  return [...settings, ...describeMonitors(draft, before)].join(' ');
}

/** Replaces all settings. A monitor that is left out is archived, and comes back with its key. */
export async function changeService(
  context: Context,
  actor: Actor,
  ref: ServiceRef,
  given: Service,
): Promise<Versioned<Service>> {
  const saved = await editService(context, actor, ref, async (before) => {
    requireEditable(before);
    if (given.key !== before.key) throw InputError.at(['key'], KEY_IS_FIXED);
    const service = await admitService(context.secretBox, given, before);
    const draft = sealService(context.secretBox, service, { source: 'api', archivedAt: null, before });
    return { draft, action: 'service.change', detail: describeChange(draft, before) };
  });
  return settingsOf(saved);
}
