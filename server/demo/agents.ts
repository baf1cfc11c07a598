// The demo's two further locations. Their agents run beside the server, so the places are only names.
import type { Actor } from '../model/base/actor.js';
import type { Context } from '../operations/context.js';
import { createLocation } from '../operations/locations/manage.js';

export const DEMO_LOCATIONS = [
  { key: 'fra', name: 'Frankfurt (demo)' },
  { key: 'sfo', name: 'San Francisco (demo)' },
];
/** The one whose route to the shop can be broken. */
export const FRAGILE_LOCATION = 'sfo';

/** Returns their tokens. */
export async function seedLocations(context: Context, author: Actor): Promise<string[]> {
  const tokens = [];
  for (const location of DEMO_LOCATIONS) tokens.push((await createLocation(context, author, location)).token);
  return tokens;
}
