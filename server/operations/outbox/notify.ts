// Hands a letter to the notifier of a channel's type.
import { randomUUID } from 'node:crypto';
import { SECOND_MS } from '../../model/base/time.js';
import { type Channel, channelSchema, specOf } from '../../model/notify/channel.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { isUrl, secretTexts } from '../../model/secrets/secrets.js';
import { NOTIFIERS } from '../../notify/channels/registry.js';
import type { Delivery, Notifier } from '../../notify/notifier.js';
import { secretsIn } from '../../probe/secrets.js';
import { readNetwork } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { loadMailServer } from './mail-settings.js';

const TEST_TIMEOUT_MS = 30 * SECOND_MS;

/** A service's `notify`, as a channel. */
export const mailTo = (to: string[]): Channel => ({ key: 'mail', type: 'mail', to });

/** A reply may also repeat a URL's last step by itself, which is a hook's key or a topic whatever it looks like. */
function secretsOf(channel: Channel): string[] {
  const lastSteps = secretTexts(channelSchema, channel)
    .filter(isUrl)
    .flatMap(({ value }) => new URL(value).pathname.split('/').findLast(Boolean) ?? []);
  return [...secretsIn(channelSchema, channel), ...lastSteps];
}

export async function notify(
  context: Context,
  channel: Channel,
  letter: Letter,
  delivery: Omit<Delivery, 'now' | 'network' | 'secrets'>,
): Promise<Receipt> {
  const { notifier } = (await NOTIFIERS[channel.type]()) as { notifier: Notifier<Channel> };
  const network = await readNetwork(context);
  return notifier.send(channel, letter, {
    ...delivery,
    now: context.now(),
    network,
    secrets: secretsOf(channel),
  });
}

/** Goes past the outbox and is tried once, so that the person who asked sees the answer. Null with no mail server. */
export async function notifyAsTest(
  context: Context,
  channel: Channel,
  letter: Letter,
): Promise<Receipt | null> {
  const server = channel.type === 'mail' ? await loadMailServer(context) : undefined;
  if (server === null) return null;
  const recipients = channel.type === 'mail' ? channel.to : [channel.key];
  const delivery = {
    uid: randomUUID(),
    events: ['test'],
    recipients,
    ready: recipients,
    mail: server && { server, threadUids: [], attachments: [] },
    signal: AbortSignal.timeout(TEST_TIMEOUT_MS),
  };
  if (specOf(channel.type).audience !== 'pager') return notify(context, channel, letter, delivery);

  const key = `nines-test-${delivery.uid}`;
  const triggered = await notify(context, channel, letter, {
    ...delivery,
    incident: { key, action: 'trigger' },
  });
  if (triggered.fault) return triggered;
  const resolved = await notify(context, channel, letter, {
    ...delivery,
    incident: { key, action: 'resolve' },
  });
  return resolved.fault
    ? { ...resolved, answer: `Resolve the test incident by hand. ${resolved.answer}` }
    : triggered;
}
