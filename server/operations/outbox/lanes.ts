// Where a service's alerts go.
import { createHmac } from 'node:crypto';
import { incidentKey, type Page } from '../../alerts/incidents.js';
import type { Alert } from '../../model/notify/alert.js';
import { type Channel, eventsOf, specOf } from '../../model/notify/channel.js';
import { UNDIGESTED_EVENTS } from '../../model/notify/events.js';
import type { Settings } from '../../model/service/config.js';
import type { Webhook } from '../../model/service/service.js';
import type { Db } from '../../store/db/database.js';
import { listChannels } from '../../store/outbox/channels.js';
import type { Dispatch } from '../../store/outbox/queue.js';
import { loadWebhooks, type StoredService } from '../../store/services/services.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';

/** What decides, besides a service's own settings, who hears of it. The channels are masked. */
export interface Routing {
  alerts: Settings['alerts'];
  channels: Channel[];
}

export async function readRouting(db: Db): Promise<Routing> {
  const { alerts } = await readSettings(db);
  return { alerts, channels: (await listChannels(db)).map(({ settings }) => settings) };
}

export function uniqueAddresses(addresses: string[]): string[] {
  return [...new Map(addresses.map((address) => [address.toLowerCase(), address])).values()];
}

export function without(addresses: string[], others: string[]): string[] {
  return addresses.filter(
    (address) => !others.some((other) => other.toLowerCase() === address.toLowerCase()),
  );
}

export function recipientsOf({ settings }: StoredService, { alerts }: Pick<Settings, 'alerts'>): string[] {
  return uniqueAddresses(settings.notify.length > 0 ? settings.notify : alerts.notify);
}

export function isDefault(channel: Channel, { alerts }: Pick<Settings, 'alerts'>): boolean {
  return channel.default === true || (alerts.channels ?? []).includes(channel.key);
}

/** Those that it names or, if none of them exists, the default ones. */
export function channelsOf({ settings }: StoredService, routing: Routing): Channel[] {
  const named = routing.channels.filter(({ key }) => settings.channels?.includes(key));
  return named.length > 0 ? named : routing.channels.filter((channel) => isDefault(channel, routing));
}

export const destinationOfChannel = (key: string): string => `channel:${key}`;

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

const isDigestible = (alerts: Alert[]): boolean =>
  !alerts.some(({ event }) => UNDIGESTED_EVENTS.includes(event));

function toChannel(
  serviceId: number,
  { key, type }: Pick<Channel, 'key' | 'type'>,
  alerts: Alert[],
): Dispatch {
  return {
    channel: type,
    channelKey: key,
    destination: destinationOfChannel(key),
    lane: `channel:${serviceId}:${key}`,
    serviceId,
    recipients: [key],
    digestible: specOf(type).audience === 'people' && isDigestible(alerts),
    alerts,
  };
}

export function dispatchOfPage({ id, key }: StoredService, { incident, alert }: Page): Dispatch {
  return { ...toChannel(id, incident.pager, [alert]), incident: incidentKey(key, incident) };
}

/** Pagers are left to `dispatchOfPage`. An address that gets all of the service's mail gets none of it twice. */
function channelDispatches(
  serviceId: number,
  channels: Channel[],
  alerts: Alert[],
  mailed: string[],
): Dispatch[] {
  return channels.flatMap((channel) => {
    const wanted = alerts.filter(({ event }) => eventsOf(channel).includes(event));
    if (wanted.length === 0 || specOf(channel.type).audience === 'pager') return [];
    const dispatch = toChannel(serviceId, channel, wanted);
    if (channel.type !== 'mail') return dispatch;
    const recipients = without(uniqueAddresses(channel.to), mailed);
    return recipients.length > 0 ? { ...dispatch, recipients, destination: undefined } : [];
  });
}

/** A service that names no one still gets its mail written, to be read on the outbox page. */
export async function dispatchesOf(
  context: Context,
  db: Db,
  service: StoredService,
  routing: Routing,
  alerts: Alert[],
): Promise<Dispatch[]> {
  const serviceId = service.id;
  const webhooks = service.settings.webhooks.length > 0 ? await webhooksByLane(context, db, serviceId) : null;
  const calls = [...(webhooks ?? [])].map(([lane, { url }]): Dispatch => ({
    channel: 'webhook',
    destination: lane.replace(`:${serviceId}:`, ':'),
    lane,
    serviceId,
    recipients: [new URL(url).host],
    digestible: false,
    alerts,
  }));
  const recipients = recipientsOf(service, routing);
  const channels = channelsOf(service, routing);
  const others = [...calls, ...channelDispatches(serviceId, channels, alerts, recipients)];
  if (recipients.length === 0 && calls.length + channels.length > 0) return others;
  const digestible = isDigestible(alerts);
  return [
    { channel: 'mail', lane: `mail:${serviceId}`, serviceId, recipients, digestible, alerts },
    ...others,
  ];
}
