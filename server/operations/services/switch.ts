// Pausing, resuming, archiving and restoring. Each may be repeated, and none needs the secret key.
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import type { Monitor } from '../../model/monitor/monitor.js';
import type { Service } from '../../model/service/service.js';
import type { Instant } from '../../model/base/time.js';
import type { Sealed } from '../../store/services/sealed-secrets.js';
import type { MonitorRow, WholeService } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { type ServiceDraft, draftOf, liveMonitors } from './service-draft.js';
import { editService, requireEditable, type ServiceRef } from './edit.js';
import { requireMonitor } from './find.js';
import { withMonitorAdded, withMonitorReplaced } from './save-monitor.js';
import { monitorSettingsOf, settingsOf, type Versioned } from './read-settings.js';

export const SWITCHES = ['pause', 'resume', 'archive', 'restore'] as const;
export type Switch = (typeof SWITCHES)[number];

function serviceSwitched(service: WholeService, action: Switch, now: Instant): Partial<ServiceDraft> {
  const { source, archivedAt, settings } = service;
  if (action === 'restore') {
    // An archived service of the file has left the file, so from here on the dashboard sets it.
    return { archivedAt: null, source: source === 'file' && archivedAt !== null ? 'api' : source };
  }
  if (action === 'archive' && (archivedAt !== null || source === 'builtin'))
    return { archivedAt: archivedAt ?? now };
  requireEditable(service);
  return action === 'archive'
    ? { archivedAt: now }
    : { settings: { ...settings, paused: action === 'pause' } };
}

export async function switchService(
  context: Context,
  actor: Actor,
  ref: ServiceRef,
  action: Switch,
): Promise<Versioned<Service>> {
  const saved = await editService(context, actor, ref, (service) => ({
    draft: { ...draftOf(service), ...serviceSwitched(service, action, context.now()) },
    action: `service.${action}`,
  }));
  return settingsOf(saved);
}

function monitorsSwitched(service: WholeService, monitor: MonitorRow, action: Switch): Sealed<Monitor>[] {
  if (action === 'restore')
    return monitor.archived ? withMonitorAdded(service, monitor) : liveMonitors(service);
  if (action !== 'archive') {
    const settings = { ...monitor.settings, paused: action === 'pause' || undefined };
    return withMonitorReplaced(service, monitor, { settings, secrets: monitor.secrets });
  }
  const others = liveMonitors(service).filter((other) => other !== monitor);
  if (others.length === 0)
    throw new ConflictError('A service needs one monitor. Add another first, or archive the service.');
  return others;
}

export async function switchMonitor(
  context: Context,
  actor: Actor,
  ref: ServiceRef & { monitor: string },
  action: Switch,
): Promise<Versioned<Monitor>> {
  const saved = await editService(context, actor, ref, (service) => {
    const monitor = requireMonitor(service, ref.monitor);
    requireEditable(service);
    const draft = { ...draftOf(service), monitors: monitorsSwitched(service, monitor, action) };
    return { draft, action: `monitor.${action}`, detail: `The monitor ${ref.monitor}.` };
  });
  return monitorSettingsOf(saved, ref.monitor);
}
