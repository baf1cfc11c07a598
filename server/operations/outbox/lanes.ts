// Where a service's alerts go.
import { createHmac } from 'node:crypto';
import type { Alert } from '../../model/notify/alert.js';
import type { Settings } from '../../model/service/config.js';
import type { Webhook } from '../../model/service/service.js';
import type { Db } from '../../store/db/database.js';
import type { Dispatch } from '../../store/outbox/queue.js';
import { loadWebhooks, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';

export function recipientsOf({ settings }: StoredService, { alerts }: Settings): string[] {
  const named = settings.notify.length > 0 ? settings.notify : alerts.notify;
  return [...new Map(named.map((address) => [address.toLowerCase(), address])).values()];
}

/** A webhook's URL is a secret, so its lane is named by a keyed hash. Null if the secrets cannot be opened. */
export async function webhooksByLane(
  context: Context,
  db: Db,
  serviceId: number,
): Promise<Map<string, Webhook> | null> {
  const webhooks = await loadWebhooks(db, context.secretBox, serviceId);
  const key = context.secretBox.derive('webhook lanes');
  const laneOf = ({ url }: Webhook): string =>
    `webhook:${serviceId}:${createHmac('sha256', key).update(url).digest('base64url').slice(0, 16)}`;
  return webhooks && new Map(webhooks.map((webhook) => [laneOf(webhook), webhook]));
}

/** A service that names no one still gets its mail written, to be read on the outbox page. */
export async function dispatchesOf(
  context: Context,
  db: Db,
  service: StoredService,
  settings: Settings,
  alerts: Alert[],
): Promise<Dispatch[]> {
  const serviceId = service.id;
  const webhooks = service.settings.webhooks.length > 0 ? await webhooksByLane(context, db, serviceId) : null;
  const calls = [...(webhooks ?? [])].map(([lane, { url }]): Dispatch => ({
    channel: 'webhook',
    lane,
    serviceId,
    recipients: [new URL(url).host],
    alerts,
  }));
  const recipients = recipientsOf(service, settings);
  if (recipients.length === 0 && calls.length > 0) return calls;
  return [{ channel: 'mail', lane: `mail:${serviceId}`, serviceId, recipients, alerts }, ...calls];
}
