import { type Channel, channelSchema } from '../../model/notify/channel.js';
import type { Db } from '../db/database.js';
import type { Sealed } from '../services/sealed-secrets.js';

export interface StoredChannel extends Sealed<Channel> {
  source: 'file' | 'api';
}

/** In the order of their keys. */
export async function listChannels(db: Db, key?: string): Promise<StoredChannel[]> {
  const rows = await db.channel.findMany({ where: { key }, orderBy: { key: 'asc' } });
  return rows.map(({ source, settings, secrets }) => ({
    source: source as StoredChannel['source'],
    // A mask need not pass the rules of the secret that it stands for.
    settings: channelSchema.safeParse(settings).data ?? (settings as Channel),
    secrets,
  }));
}

export async function findChannel(db: Db, key: string): Promise<StoredChannel | undefined> {
  return (await listChannels(db, key))[0];
}

export async function writeChannel(db: Db, channel: StoredChannel): Promise<void> {
  const { key } = channel.settings;
  await db.channel.upsert({ where: { key }, create: { key, ...channel }, update: channel });
}

export async function deleteChannels(db: Db, keys: string[]): Promise<void> {
  await db.channel.deleteMany({ where: { key: { in: keys } } });
}

/** The keys of the services, other than archived ones, that name any of these channels. */
export async function findChannelUsers(db: Db, keys: string[]): Promise<string[]> {
  const rows = await db.$queryRaw<{ key: string }[]>`
    SELECT key FROM services WHERE archived_at IS NULL AND settings -> 'channels' ?| ${keys}::text[] ORDER BY key`;
  return rows.map(({ key }) => key);
}
