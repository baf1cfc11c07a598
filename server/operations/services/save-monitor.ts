import type { Actor } from '../../model/base/actor.js';
import { ConflictError, InputError } from '../../model/base/errors.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import { MAX_MONITORS } from '../../model/service/service.js';
import { seal, type Sealed } from '../../store/services/sealed-secrets.js';
import type { MonitorRow, WholeService } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { admitMonitor } from './admit.js';
import { KEY_IS_FIXED } from './change.js';
import { draftOf, liveMonitors, monitorsByKey } from './service-draft.js';
import { editService, requireEditable, type ServiceRef } from './edit.js';
import { requireMonitor } from './find.js';
import { monitorSettingsOf, type Versioned } from './read-settings.js';

export function withMonitorAdded(service: WholeService, monitor: Sealed<Monitor>): Sealed<Monitor>[] {
  const monitors = liveMonitors(service);
  if (monitors.length >= MAX_MONITORS) {
    throw new ConflictError(
      `A service has at most ${MAX_MONITORS} monitors. Archive one, or add another service.`,
    );
  }
  return [...monitors, monitor];
}

export function withMonitorReplaced(
  service: WholeService,
  before: MonitorRow,
  monitor: Sealed<Monitor>,
): Sealed<Monitor>[] {
  if (before.archived)
    throw new ConflictError(`The monitor "${before.settings.key}" is archived. Restore it first.`);
  return liveMonitors(service).map((other) => (other === before ? monitor : other));
}

export async function addMonitor(
  context: Context,
  actor: Actor,
  ref: ServiceRef,
  given: Monitor,
): Promise<Versioned<Monitor>> {
  const { secretBox } = context;
  const saved = await editService(context, actor, ref, async (service) => {
    requireEditable(service);
    const holder = monitorsByKey(service).get(given.key);
    if (holder) {
      const owner = holder.archived ? 'An archived monitor' : 'Another monitor';
      throw new ConflictError(`${owner} of this service has the key "${given.key}". Choose another.`);
    }
    const monitor = seal(secretBox, monitorSchema, await admitMonitor(secretBox, given, undefined));
    const draft = { ...draftOf(service), monitors: withMonitorAdded(service, monitor) };
    return { draft, action: 'monitor.create', detail: `The monitor ${given.key}.` };
  });
  return monitorSettingsOf(saved, given.key);
}

export async function changeMonitor(
  context: Context,
  actor: Actor,
  ref: ServiceRef & { monitor: string },
  given: Monitor,
): Promise<Versioned<Monitor>> {
  const { secretBox } = context;
  const saved = await editService(context, actor, ref, async (service) => {
    const before = requireMonitor(service, ref.monitor);
    requireEditable(service);
    if (given.key !== ref.monitor) throw InputError.at(['key'], KEY_IS_FIXED);
    const monitor = seal(secretBox, monitorSchema, await admitMonitor(secretBox, given, before), before);
    const draft = { ...draftOf(service), monitors: withMonitorReplaced(service, before, monitor) };
    return { draft, action: 'monitor.change', detail: `The monitor ${given.key}.` };
  });
  return monitorSettingsOf(saved, given.key);
}
