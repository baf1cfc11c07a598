// What anyone may see of a service that opted in. Nothing else of it may be added here without that in mind.
import { z } from 'zod';
import { daySchema, periodSchema } from './period.js';

export const STATUS_DAYS = 90;

export const publicServiceSchema = z.object({
  key: z.string(),
  name: z.string(),
  status: z.enum(['up', 'down', 'unknown', 'maintenance']),
  downSince: z.iso.datetime().nullable(),
  maintenanceUntil: z.iso.datetime().nullable(),
  timezone: z.string(),
  days: z.array(daySchema.pick({ date: true, state: true, downSeconds: true })).describe('Oldest first.'),
  periods: z
    .array(
      periodSchema.pick({ id: true, label: true, closed: true, availability: true, coverage: true }).extend({
        availabilityText: z.string().describe('Rounded down, as everywhere else.'),
      }),
    )
    .describe('Newest first.'),
});
export type PublicService = z.output<typeof publicServiceSchema>;

export const statusPageSchema = z.object({
  services: z.array(publicServiceSchema),
  next: z.string().nullable(),
});

export const BADGE_KINDS = ['status', 'availability'] as const;
export type BadgeKind = (typeof BADGE_KINDS)[number];
