// What anyone may see of a service that opted in. Nothing else of it may be added here without that in mind.
import { z } from 'zod';
import { daySchema, periodSchema } from './period.js';

export const STATUS_DAYS = 90;
/** How far ahead maintenance is shown. */
export const MAINTENANCE_DAYS = 14;
/** One for each of those days. */
export const MAX_WINDOWS_SHOWN = MAINTENANCE_DAYS;

export const comingWindowsSchema = z.object({
  maintenance: z
    .array(z.object({ start: z.iso.datetime(), end: z.iso.datetime() }))
    .describe(`The first windows that begin in the next ${MAINTENANCE_DAYS} days.`),
  moreMaintenance: z.int().describe('How many further windows begin in those days.'),
});
export type ComingWindows = z.output<typeof comingWindowsSchema>;

export const publicServiceSchema = z.object({
  key: z.string(),
  name: z.string(),
  status: z.enum(['up', 'down', 'unknown', 'maintenance']),
  downSince: z.iso.datetime().nullable(),
  maintenanceUntil: z.iso.datetime().nullable(),
  ...comingWindowsSchema.shape,
  timezone: z.string(),
  days: z.array(daySchema.pick({ date: true, state: true, downSeconds: true })).describe('Oldest first.'),
  periods: z
    .array(
      periodSchema.pick({ id: true, label: true, closed: true, availability: true, coverage: true }).extend({
        availabilityText: z.string().describe('Rounded down, as everywhere else.'),
      }),
    )
    .describe('Newest first. `availability` is null until the service has been observed for a day.'),
});
export type PublicService = z.output<typeof publicServiceSchema>;

export const statusPageSchema = z.object({
  services: z.array(publicServiceSchema),
  next: z.string().nullable(),
});

export const BADGE_KINDS = ['status', 'availability'] as const;
export type BadgeKind = (typeof BADGE_KINDS)[number];
