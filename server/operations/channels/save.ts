// Writing channels, from the API or the config file. Call these with the services locked.
import { isSameJson } from '../../model/base/differences.js';
import { type Channel, channelSchema } from '../../model/notify/channel.js';
import type { Db } from '../../store/db/database.js';
import {
  deleteChannels,
  findChannelUsers,
  listChannels,
  type StoredChannel,
  writeChannel,
} from '../../store/outbox/channels.js';
import { resumeDestination, retryNow } from '../../store/outbox/delivery.js';
import { seal } from '../../store/services/sealed-secrets.js';
import type { Context } from '../context.js';
import { destinationOfChannel } from '../outbox/lanes.js';

export async function retryChannel(context: Context, db: Db, channelKey: string): Promise<void> {
  // Messages before their destination, in the order in which a claim locks them.
  await retryNow(db, { channelKey }, context.now());
  await resumeDestination(db, destinationOfChannel(channelKey));
}

export async function saveChannel(
  context: Context,
  tx: Db,
  whole: Channel,
  source: StoredChannel['source'],
  before: StoredChannel | undefined,
): Promise<{ settings: Channel; hasChanged: boolean }> {
  const channel = { ...seal(context.secretBox, channelSchema, whole, before), source };
  const hasChanged = !before || !isSameJson(channel, before);
  if (hasChanged) {
    await writeChannel(tx, channel);
    await retryChannel(context, tx, whole.key);
  }
  return { settings: channel.settings, hasChanged };
}

export async function applyFileChannels(context: Context, tx: Db, channels: Channel[]): Promise<void> {
  const stored = new Map((await listChannels(tx)).map((channel) => [channel.settings.key, channel]));
  for (const channel of channels) {
    const before = stored.get(channel.key);
    stored.delete(channel.key);
    if (before?.source === 'api')
      context.log.warn(
        `The config file now sets the channel "${channel.key}", which was made in the dashboard.`,
      );
    await saveChannel(context, tx, channel, 'file', before);
  }
  const gone = [...stored].flatMap(([key, { source }]) => (source === 'file' ? key : []));
  if (gone.length === 0) return;
  await deleteChannels(tx, gone);
  for (const key of gone) await retryChannel(context, tx, key);
  const services = await findChannelUsers(tx, gone);
  if (services.length > 0)
    context.log.warn(
      { channels: gone, services },
      'Some services name channels that have left the config file.',
    );
}
