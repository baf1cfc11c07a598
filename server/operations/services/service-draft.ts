// A draft is a service as it should be stored. Every change makes one, and `saveDrafts` writes what differs.
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import { type Service, serviceSettingsSchema } from '../../model/service/service.js';
import { seal, type Sealed } from '../../store/services/sealed-secrets.js';
import type { SecretBox } from '../../store/services/secret-box.js';
import type { MonitorRow, ServiceWrite, WholeService } from '../../store/services/service-writes.js';

export interface ServiceDraft extends ServiceWrite {
  /** Stored monitors that are not among these get archived. */
  monitors: Sealed<Monitor>[];
  /** Undefined for a new service. */
  before: WholeService | undefined;
}

export function liveMonitors(service: WholeService): MonitorRow[] {
  return service.monitors.filter(({ archived }) => !archived);
}

export function monitorsByKey(service: WholeService | undefined): Map<string, MonitorRow> {
  return new Map(service?.monitors.map((monitor) => [monitor.settings.key, monitor]));
}

/** The draft that changes nothing. It opens no secret, so a service can be paused without the key. */
export function draftOf(service: WholeService): ServiceDraft {
  const { settings, secrets, source, archivedAt } = service;
  return { settings, secrets, source, archivedAt, monitors: liveMonitors(service), before: service };
}

/** The draft for settings that hold their secrets in the clear. */
export function sealService(
  box: SecretBox,
  { monitors, ...settings }: Service,
  { source, archivedAt, before }: Pick<ServiceDraft, 'source' | 'archivedAt' | 'before'>,
  hiddenIn?: (monitor: Monitor) => string[],
): ServiceDraft {
  const stored = monitorsByKey(before);
  return {
    ...seal(box, serviceSettingsSchema, settings, before),
    source,
    archivedAt,
    before,
    monitors: monitors.map((monitor) =>
      seal(box, monitorSchema, monitor, stored.get(monitor.key), hiddenIn?.(monitor)),
    ),
  };
}
