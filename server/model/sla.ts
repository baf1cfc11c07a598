import { z } from 'zod';
import { durationSchema } from './duration.js';
import { creditsSchema, feeSchema, targetSchema } from './fields.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;

const hoursSchema = z.strictObject({
  days: z.array(z.enum(WEEKDAYS)).min(1),
  from: z.string(),
  to: z.string(),
  holidays: z.array(z.string()).default([]),
});

const windowSchema = z.union([
  z.strictObject({ from: z.string(), to: z.string() }),
  z.strictObject({ cron: z.string(), duration: durationSchema({ min: '1s' }) }),
]);

export const slaSchema = z.strictObject({
  target: targetSchema,
  period: z.enum(['week', 'month', 'quarter', 'year']).default('month'),
  timezone: z.string().default('UTC'),
  unknown: z.enum(['ignore', 'down', 'up']).default('ignore'),
  minimumOutage: durationSchema().default('0s'),
  hours: hoursSchema.optional(),
  maintenance: z.array(windowSchema).default([]),
  maintenanceCounts: z.boolean().default(false),
  credits: creditsSchema.default([]),
  fee: feeSchema.optional(),
});

export type Sla = z.output<typeof slaSchema>;
export type SlaInput = z.input<typeof slaSchema>;
