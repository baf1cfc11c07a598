// Finds where a message of the outbox goes by the settings of the moment, and sends it there.
import { type Channel, specOf } from '../../model/notify/channel.js';
import type { IncidentStep, Receipt } from '../../model/notify/outbox.js';
import type { Delivery } from '../../notify/notifier.js';
import { findChannel } from '../../store/outbox/channels.js';
import {
  type ClaimedMessage,
  findSentWith,
  findThreadRoots,
  saveSentWith,
} from '../../store/outbox/delivery.js';
import { unseal } from '../../store/services/sealed-secrets.js';
import { listServices } from '../../store/services/services.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { statementsOf } from './attachments.js';
import type { ComposedMessage } from './compose-message.js';
import { recipientsOf, uniqueAddresses, webhooksByLane, without } from './lanes.js';
import { loadMailServer } from './mail-settings.js';
import { mailTo, notify } from './notify.js';

const OTHER_KEY = 'was encrypted under another NINES_SECRET_KEY.';

/** With its secrets. Null if the channel or the webhook was removed. */
export async function channelOf(context: Context, message: ClaimedMessage): Promise<Channel | null> {
  const { db, secretBox } = context;
  const { channelKey, serviceId } = message;
  if (channelKey !== null) {
    const stored = await findChannel(db, channelKey);
    if (!stored) return null;
    const opened = unseal(secretBox, stored);
    if (!opened) throw new Error(`The channel's secret ${OTHER_KEY}`);
    return opened.whole;
  }
  if (message.channel === 'mail') {
    const [service] = serviceId === null ? [] : await listServices(db, { ids: [serviceId] });
    return mailTo(service ? recipientsOf(service, await readSettings(db)) : message.recipients);
  }
  const webhooks = await webhooksByLane(context, db, serviceId!);
  if (!webhooks) throw new Error(`The webhook's URL ${OTHER_KEY}`);
  const webhook = webhooks.get(message.lane);
  return webhook ? { key: 'webhook', type: 'webhook', ...webhook } : null;
}

/** Mail that waits for an address which has been taken out, as a mistyped one is, goes to those put in its place. */
export function readdressed(message: ClaimedMessage, channel: Channel | null): ClaimedMessage {
  if (channel?.type !== 'mail' || message.isDigest) return message;
  const dropped = without(message.pending, channel.to);
  if (dropped.length === 0) return message;
  const added = without(uniqueAddresses(channel.to), message.recipients);
  const mend = (addresses: string[]): string[] => [...without(addresses, dropped), ...added];
  return {
    ...message,
    recipients: mend(message.recipients),
    pending: mend(message.pending),
    ready: mend(message.ready),
  };
}

type Send = (channel: Channel, more?: Partial<Delivery>) => Promise<Receipt>;

/** A pager drops a `resolve` that comes under another routing key than its `trigger` did. */
async function page(
  context: Context,
  message: ClaimedMessage,
  incident: IncidentStep,
  pager: Channel | null,
  send: Send,
): Promise<Receipt | null> {
  const { db, secretBox } = context;
  if (incident.action === 'trigger') {
    const receipt = pager && (await send(pager, { incident }));
    if (receipt?.fault === null) await saveSentWith(db, message, secretBox.seal(JSON.stringify(pager)));
    return receipt;
  }
  const sealed = await findSentWith(db, message);
  const original = JSON.parse((sealed && secretBox.open(sealed)) ?? 'null') as Channel | null;
  let receipt = original && (await send(original, { incident }));
  const hasChanged = JSON.stringify(original) !== JSON.stringify(pager);
  if (pager && (!receipt || (receipt.retry === 'hourly' && hasChanged)))
    receipt = await send(pager, { incident });
  if (receipt?.fault === null) await saveSentWith(db, message, null);
  return receipt;
}

/** Null if there is nowhere to send it: no mail server, no recipient, or a channel that was removed. */
export async function sendMessage(
  context: Context,
  message: ClaimedMessage,
  composed: ComposedMessage,
  channel: Channel | null,
  signal: AbortSignal,
): Promise<Receipt | null> {
  const { uid, recipients, ready, incident } = message;
  const { letter, events, about, headers } = composed;
  const send: Send = (to, more) =>
    notify(context, to, letter, { uid, recipients, ready, events, about, signal, ...more });
  const isPager = channel !== null && specOf(channel.type).audience === 'pager';
  if (incident !== null) {
    const action = events.includes('up') ? 'resolve' : 'trigger';
    return page(context, message, { key: incident, action }, isPager ? channel : null, send);
  }
  if (!channel || isPager || ready.length === 0) return null;
  if (channel.type === 'mail') {
    const server = await loadMailServer(context);
    if (!server) return null;
    const threadUids = await findThreadRoots(context.db, message);
    return send(channel, {
      mail: { server, threadUids, headers, attachments: await statementsOf(context, composed) },
    });
  }
  const receipt = await send(channel);
  if (message.channelKey !== null) return receipt;
  // Any editor can add a webhook to a service, and so must not be able to read what an address answers.
  return { ...receipt, answer: receipt.answer.replace(/^HTTP (\d+).*/s, 'The webhook answered $1.') };
}
