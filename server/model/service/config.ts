import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { emailSchema, keysAreUnique } from '../base/fields.js';
import { networkSchema } from '../monitor/network.js';
import { serviceSchema } from './service.js';

/** What holds for every service. It is stored, so that workers with no nines.yaml share it. */
export const settingsSchema = z.strictObject({
  alerts: z
    .strictObject({
      gather: durationSchema({ max: '1d' }).default('1m'),
      /** Recipients for services that name no one. */
      notify: z.array(emailSchema).max(50).default([]),
    })
    .prefault({}),
  network: networkSchema.prefault({}),
  retention: z.strictObject({ checks: durationSchema({ min: '2d', max: '1y' }).default('14d') }).prefault({}),
});

/** nines.yaml */
export const configSchema = settingsSchema.extend({
  services: z.array(serviceSchema).superRefine(keysAreUnique).default([]),
});

export type Settings = z.output<typeof settingsSchema>;
export type Config = z.output<typeof configSchema>;
