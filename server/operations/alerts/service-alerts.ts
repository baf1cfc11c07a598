import { isAcknowledged } from '../../alerts/reminder.js';
import type { ServiceAlerts } from '../../model/api/alerts.js';
import { toIso } from '../../model/base/time.js';
import { loadAlertState } from '../../store/outbox/alert-states.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { channelsOf, readRouting, recipientsOf } from '../outbox/lanes.js';
import { hasMailServer } from '../outbox/mail-settings.js';

/** Who hears about a service, and what they are being spared. */
export async function readServiceAlerts(context: Context, key: string): Promise<ServiceAlerts> {
  const { db } = context;
  const service = await requireService(db, key);
  const { memory, mute, acknowledged } = await loadAlertState(db, service.id);
  const outage = service.archivedAt === null ? (memory?.outage.open ?? null) : null;
  const routing = await readRouting(db);
  return {
    recipients: recipientsOf(service, routing),
    channels: channelsOf(service, routing).map((channel) => channel.key),
    webhooks: service.settings.webhooks.length,
    hasMailServer: await hasMailServer(context),
    editable: service.source === 'api',
    timezone: service.settings.sla.timezone,
    muted: mute && mute.end > context.now() ? { until: toIso(mute.end), by: mute.by } : null,
    outage: outage && {
      start: toIso(outage.start),
      acknowledged:
        acknowledged && isAcknowledged(outage, acknowledged.at)
          ? { at: toIso(acknowledged.at), by: acknowledged.by }
          : null,
    },
  };
}
