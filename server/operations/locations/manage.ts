import { hashToken, newToken } from '../../accounts/tokens.js';
import type { IssuedLocation } from '../../model/api/locations.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, InputError, NotFoundError } from '../../model/base/errors.js';
import type { FileLocation, LocationInput } from '../../model/location/location.js';
import { HOME, MAX_LOCATIONS } from '../../model/location/placement.js';
import { recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import {
  deleteLocation,
  findLocationUsers,
  listLocations,
  type StoredLocation,
  writeLocation,
} from '../../store/locations/locations.js';
import type { Context } from '../context.js';
import { withServicesLocked } from '../services/save.js';
import { viewLocation } from './read-locations.js';

const MAX_NAMED_USERS = 5;

async function requireEditable(db: Db, key: string): Promise<StoredLocation> {
  if (key === HOME) throw new ConflictError(`"${HOME}" is the server itself. It has no token, and stays.`);
  const location = (await listLocations(db)).find((one) => one.key === key);
  if (!location) throw new NotFoundError(`There is no location with the key "${key}".`);
  if (location.source === 'api') return location;
  throw new ConflictError(`"${key}" is set in the config file. Change it there, and restart Nines.`);
}

async function issueToken(
  context: Context,
  tx: Db,
  { key, name = key }: LocationInput,
): Promise<IssuedLocation> {
  const token = newToken();
  await writeLocation(tx, { key, name, source: 'api', tokenHash: hashToken(token) }, context.now());
  return { ...viewLocation(await requireEditable(tx, key), context.now()), token, server: context.publicUrl };
}

export function createLocation(
  context: Context,
  actor: Actor,
  given: LocationInput,
): Promise<IssuedLocation> {
  return withServicesLocked(context, async (tx) => {
    const stored = await listLocations(tx);
    if (stored.some(({ key }) => key === given.key))
      throw new ConflictError(`The key "${given.key}" is taken. Choose another.`);
    if (stored.length >= MAX_LOCATIONS)
      throw new ConflictError(`There are ${MAX_LOCATIONS} locations already. Remove one first.`);
    await recordAudit(tx, { at: context.now(), actor, action: 'location.create', subject: given.key });
    return issueToken(context, tx, given);
  });
}

export function replaceLocationToken(context: Context, actor: Actor, key: string): Promise<IssuedLocation> {
  return withServicesLocked(context, async (tx) => {
    const location = await requireEditable(tx, key);
    await recordAudit(tx, { at: context.now(), actor, action: 'location.replace-token', subject: key });
    return issueToken(context, tx, location);
  });
}

/** What it has seen stays on record. */
export function removeLocation(context: Context, actor: Actor, key: string): Promise<void> {
  return withServicesLocked(context, async (tx) => {
    await requireEditable(tx, key);
    const users = await findLocationUsers(tx, key);
    if (users.length > 0) {
      const more = users.length > MAX_NAMED_USERS ? ` and ${users.length - MAX_NAMED_USERS} more` : '';
      throw new ConflictError(
        `"${key}" is in use by ${users.slice(0, MAX_NAMED_USERS).join(', ')}${more}. Take it off their monitors first.`,
      );
    }
    await deleteLocation(tx, key);
    await recordAudit(tx, { at: context.now(), actor, action: 'location.remove', subject: key });
  });
}

/** One that a service of the dashboard's still uses becomes the dashboard's. */
async function dropFileLocation({ log, now }: Context, tx: Db, location: StoredLocation): Promise<void> {
  const services = await findLocationUsers(tx, location.key);
  if (services.length === 0) return deleteLocation(tx, location.key);
  await writeLocation(tx, { ...location, source: 'api' }, now());
  log.warn(
    { services },
    `The location "${location.key}" has left the config file, but is in use. It stays, with its token, under Settings → Locations.`,
  );
}

/** Call it with the services locked, after the file's services have been saved. */
export async function applyFileLocations(context: Context, tx: Db, locations: FileLocation[]): Promise<void> {
  const stored = await listLocations(tx);
  const others = stored.filter(({ key }) => !locations.some((one) => one.key === key));
  for (const gone of others.filter(({ source }) => source === 'file'))
    await dropFileLocation(context, tx, gone);
  const kept = (await listLocations(tx)).filter(({ key }) => others.some((one) => one.key === key));
  for (const [index, { key, name = key, token }] of locations.entries()) {
    const tokenHash = hashToken(token);
    if (token === context.environment.adminToken || kept.some((one) => one.tokenHash === tokenHash))
      throw InputError.at(['locations', index, 'token'], 'That token opens something else. Give it its own.');
    await writeLocation(tx, { key, name, source: 'file', tokenHash }, context.now());
  }
}
