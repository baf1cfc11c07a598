import type { ChannelEntry } from '../../model/api/channels.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, InputError, NotFoundError } from '../../model/base/errors.js';
import { type Channel, channelSchema, MAX_CHANNELS, specOf } from '../../model/notify/channel.js';
import { restoreSecrets } from '../../model/secrets/restore-secrets.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import {
  deleteChannels,
  findChannel,
  findChannelUsers,
  listChannels,
  type StoredChannel,
} from '../../store/outbox/channels.js';
import { toStored } from '../../store/services/sealed-secrets.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { isDefault } from '../outbox/lanes.js';
import { withServicesLocked } from '../services/save.js';
import { retryChannel, saveChannel } from './save.js';

const MAX_NAMED_USERS = 5;

export async function readChannels({ db }: Context): Promise<ChannelEntry[]> {
  const general = await readSettings(db);
  return (await listChannels(db)).map(({ settings, source }) => ({
    settings,
    editable: source === 'api',
    isDefault: isDefault(settings, general),
  }));
}

export async function requireChannel(db: Db, key: string): Promise<StoredChannel> {
  const channel = await findChannel(db, key);
  if (!channel) throw new NotFoundError(`There is no channel with the key "${key}".`);
  return channel;
}

async function requireEditable(db: Db, key: string): Promise<StoredChannel> {
  const channel = await requireChannel(db, key);
  if (channel.source === 'api') return channel;
  throw new ConflictError(`"${key}" is set in the config file. Change it there, and restart Nines.`);
}

async function save(
  context: Context,
  tx: Db,
  actor: Actor,
  given: Channel,
  before?: StoredChannel,
): Promise<Channel> {
  const whole = restoreSecrets(channelSchema, given, toStored(context.secretBox, before));
  const { settings, hasChanged } = await saveChannel(context, tx, whole, 'api', before);
  const action = before ? 'channel.change' : 'channel.create';
  if (hasChanged)
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action,
      subject: given.key,
      detail: `${specOf(given.type).label}.`,
    });
  return settings;
}

export function createChannel(context: Context, actor: Actor, given: Channel): Promise<Channel> {
  return withServicesLocked(context, async (tx) => {
    const stored = await listChannels(tx);
    if (stored.some(({ settings }) => settings.key === given.key))
      throw new ConflictError(`The key "${given.key}" is taken. Choose another.`);
    if (stored.length >= MAX_CHANNELS)
      throw new ConflictError(`There are ${MAX_CHANNELS} channels already. Remove one first.`);
    return save(context, tx, actor, given);
  });
}

export function changeChannel(context: Context, actor: Actor, key: string, given: Channel): Promise<Channel> {
  return withServicesLocked(context, async (tx) => {
    const before = await requireEditable(tx, key);
    if (given.key !== key)
      throw InputError.at(['key'], 'A key cannot be changed, as services choose the channel by it.');
    if (given.type !== before.settings.type)
      throw InputError.at(['type'], 'A type cannot be changed. Add another channel.');
    return save(context, tx, actor, given, before);
  });
}

/** A channel that a service names stays, as that service might be left with no one to tell. */
export function removeChannel(context: Context, actor: Actor, key: string): Promise<void> {
  return withServicesLocked(context, async (tx) => {
    await requireEditable(tx, key);
    const users = await findChannelUsers(tx, [key]);
    if (users.length > 0) {
      const more = users.length > MAX_NAMED_USERS ? ` and ${users.length - MAX_NAMED_USERS} more` : '';
      throw new ConflictError(
        `"${key}" is used by ${users.slice(0, MAX_NAMED_USERS).join(', ')}${more}. Choose another channel there first.`,
      );
    }
    await deleteChannels(tx, [key]);
    await retryChannel(context, tx, key);
    await recordAudit(tx, { at: context.now(), actor, action: 'channel.remove', subject: key });
  });
}
