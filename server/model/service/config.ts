import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import type { Problem } from '../base/errors.js';
import { emailSchema, keysAreUnique } from '../base/fields.js';
import { fileLocationsSchema } from '../location/location.js';
import { locationProblems } from '../location/placement.js';
import { networkSchema } from '../monitor/network.js';
import { MAX_PROBLEMS, problemsUnder } from '../base/validate.js';
import { channelKeysSchema, channelSchema, MAX_CHANNELS } from '../notify/channel.js';
import { serviceWithContractsSchema } from './contract.js';
import { channelProblems, dependencyProblems } from './references.js';

/** What holds for every service. It is stored, so that workers with no nines.yaml share it. */
export const settingsSchema = z.strictObject({
  alerts: z
    .strictObject({
      gather: durationSchema({ max: '1d' })
        .default('1m')
        .describe(
          'A service’s first event is sent at once. Further events within this time go out together. It may ' +
            'be from `0s` to `1d`.',
        ),
      notify: z
        .array(emailSchema)
        .max(50)
        .default([])
        .describe('Mail addresses for the services that name no one.'),
      channels: channelKeysSchema
        .optional()
        .describe('The keys of the channels for the services that name none.'),
    })
    .prefault({})
    .describe('What holds for the alerts of all services.'),
  network: networkSchema.prefault({}).describe('How checks and channels reach the network.'),
  retention: z
    .strictObject({
      checks: durationSchema({ min: '2d', max: '1y' })
        .default('14d')
        .describe(
          'How long single checks are kept, from `2d` to `1y`. Hourly summaries are kept for 25 months.',
        ),
    })
    .prefault({})
    .describe('How long evidence is kept. No figure of an SLA depends on it.'),
});

/** nines.yaml */
export const configSchema = settingsSchema.extend({
  channels: z
    .array(channelSchema)
    .max(MAX_CHANNELS)
    .superRefine(keysAreUnique)
    .default([])
    .describe(
      'Chats, pagers and other places that alerts can go to. A service in this file can name only these.',
    ),
  locations: fileLocationsSchema.default([]),
  services: z
    .array(serviceWithContractsSchema)
    .superRefine(keysAreUnique)
    .default([])
    .describe('The services to watch. An empty list archives those that the file had before.'),
});

export type Settings = z.output<typeof settingsSchema>;
export type Config = z.output<typeof configSchema>;

/** The file names only what it sets itself, so that a typo is found without a database. */
export function referenceProblems({ alerts, channels, locations, services }: Config): Problem[] {
  const known = channels.map(({ key }) => key);
  const where = 'under "channels" in this file';
  const agents = locations.map(({ key }) => key);
  const dependencies = new Map(services.map(({ key, dependsOn = [] }) => [key, dependsOn]));
  const problems = problemsUnder(['alerts'], channelProblems(alerts.channels, known, where));
  for (const [index, service] of services.entries()) {
    if (problems.length >= MAX_PROBLEMS) break;
    const own = [
      ...channelProblems(service.channels, known, where),
      ...service.monitors.flatMap((monitor, place) =>
        problemsUnder(
          ['monitors', place],
          locationProblems(monitor.locations, agents, 'under "locations" in this file'),
        ),
      ),
      ...dependencyProblems(service.key, dependencies, ' of this file'),
    ];
    problems.push(...problemsUnder(['services', index], own));
  }
  return problems;
}
