import type { Monitor } from '../../model/monitor/monitor.js';
import type { Service } from '../../model/service/service.js';
import type { WholeService } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { liveMonitors } from './service-draft.js';
import { requireMonitor, requireWholeService } from './find.js';

/** Masked settings, and the version of the service that they belong to. */
export interface Versioned<Settings> {
  settings: Settings;
  version: number;
}

export function settingsOf(service: WholeService): Versioned<Service> {
  const monitors = liveMonitors(service).map(({ settings }) => settings);
  return { settings: { ...service.settings, monitors }, version: service.version };
}

export function monitorSettingsOf(service: WholeService, monitorKey: string): Versioned<Monitor> {
  return { settings: requireMonitor(service, monitorKey).settings, version: service.version };
}

export async function readServiceSettings(context: Context, key: string): Promise<Versioned<Service>> {
  return settingsOf(await requireWholeService(context.db, key));
}

export async function readMonitorSettings(
  context: Context,
  key: string,
  monitorKey: string,
): Promise<Versioned<Monitor>> {
  return monitorSettingsOf(await requireWholeService(context.db, key), monitorKey);
}

export async function listArchivedMonitors(context: Context, key: string): Promise<Monitor[]> {
  const { monitors } = await requireWholeService(context.db, key);
  return monitors.filter(({ archived }) => archived).map(({ settings }) => settings);
}
