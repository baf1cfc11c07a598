// From where a monitor is checked, and how many of those places must agree.
import { z } from 'zod';
import type { Problem } from '../base/errors.js';
import { keySchema } from '../base/fields.js';
import type { Breach } from '../monitor/kinds/spec.js';

/** The server with its workers. */
export const HOME = 'home';
export const MAX_LOCATIONS = 50;
const MAX_NAMED = 10;

export interface Placement {
  locations: string[];
  quorum: number;
}

export const placementFields = {
  locations: z
    .array(keySchema)
    .min(1, `Name at least one location, or leave it out to check from ${HOME}.`)
    .max(MAX_LOCATIONS + 1)
    .optional()
    .describe('The keys of the locations that check it. The default is `home`, the server itself.'),
  quorum: z
    .int()
    .min(1)
    .optional()
    .describe('How many locations must see it down for it to be down. The default is a majority.'),
};

export function majorityOf(count: number): number {
  return Math.floor(count / 2) + 1;
}

export function placementOf({ locations = [HOME], quorum }: Partial<Placement>): Placement {
  return { locations, quorum: quorum ?? majorityOf(locations.length) };
}

export function hasAgents({ locations }: Partial<Placement>): boolean {
  return locations?.some((key) => key !== HOME) ?? false;
}

export function* placementBreaches(given: Partial<Placement>, isPassive: boolean): Generator<Breach> {
  if (isPassive) {
    for (const name of ['locations', 'quorum'] as const) {
      if (given[name] !== undefined)
        yield [[name], 'Remove it. A heartbeat is called by its job, so it is checked from no location.'];
    }
    return;
  }
  const { locations, quorum } = placementOf(given);
  const repeated = locations.findIndex((key, index) => locations.indexOf(key) < index);
  if (repeated !== -1) yield [['locations', repeated], 'It is in the list already. Remove one of the two.'];
  if (quorum > locations.length) {
    const has = `${locations.length} location${locations.length === 1 ? '' : 's'}`;
    yield [['quorum'], `The quorum is ${quorum}, but it has ${has}. Lower it, or add to locations.`];
  }
}

/** `where` says where locations are set up, such as "under Settings → Locations". */
export function locationProblems(named: string[] = [], agents: string[], where: string): Problem[] {
  const known = [HOME, ...agents];
  const hint = `No location has that key. Add it ${where}, or use one of: ${known.slice(0, MAX_NAMED).join(', ')}.`;
  return named.flatMap((key, index) =>
    known.includes(key) ? [] : { path: ['locations', index], found: `is "${key}"`, hint },
  );
}
