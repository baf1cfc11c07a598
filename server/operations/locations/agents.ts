// Who an agent is, and what it is to check.
import type { Caller } from '../../accounts/caller.js';
import { hashToken } from '../../accounts/tokens.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { AgentMonitor, Roster } from '../../model/location/protocol.js';
import { listLocations, markLocationSeen } from '../../store/locations/locations.js';
import { findRosterStamp, listRoster } from '../../store/locations/vantages.js';
import { loadMonitors } from '../../store/services/services.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';

/** Its name is its location's key. Only the routes for agents ask for this. */
export async function identifyAgent({ db }: Context, token: string): Promise<Caller | null> {
  const hash = hashToken(token);
  const location = (await listLocations(db)).find(({ tokenHash }) => tokenHash === hash);
  if (!location) return null;
  return { id: `location:${location.key}`, name: location.key, role: 'viewer', account: null, isAgent: true };
}

async function monitorsOf({ db, secretBox }: Context, key: string): Promise<AgentMonitor[]> {
  const cadences = new Map((await listRoster(db, key)).map((one) => [one.id, one]));
  const loaded = await loadMonitors(db, secretBox, [...cadences.keys()]);
  return loaded.map(({ id, monitor, hidden }) => ({ ...cadences.get(id)!, settings: monitor, hidden }));
}

/** An agent asks for this every few seconds, which is how it is known to be there. */
export async function readRoster(context: Context, key: string, heldStamp?: string): Promise<Roster> {
  const { db } = context;
  const location = (await listLocations(db)).find((one) => one.key === key);
  if (!location) throw new NotFoundError(`The location "${key}" has been removed.`);
  await markLocationSeen(db, key, context.now());
  // Read first, so that a change in between is fetched again.
  const stamp = await findRosterStamp(db, key);
  const monitors = stamp === heldStamp ? null : await monitorsOf(context, key);
  const { deny } = (await readSettings(db)).network;
  return { location: { key, createdAt: location.createdAt }, stamp, deny, monitors, now: context.now() };
}
