import { z } from 'zod';
import { findingSchema, reasonSchema, statusSchema, variantResultSchema } from '../monitor/check.js';

export const checkViewSchema = z.object({
  startedAt: z.iso.datetime(),
  durationMs: z.number(),
  status: statusSchema,
  reason: reasonSchema.nullable(),
  message: z.string().nullable(),
  /** Kept, with their evidence, only for a check that did not pass. */
  variants: z.array(variantResultSchema),
});

export const monitorViewSchema = z.object({
  key: z.string(),
  name: z.string(),
  kind: z.string().describe('Such as `http`, `heartbeat` or `prometheus`.'),
  /** With secrets masked. Null for a kind that has none. */
  url: z.string().nullable(),
  interval: z.string(),
  paused: z.boolean(),
  status: statusSchema,
  /** When that status began. Null while nobody is looking. */
  since: z.iso.datetime().nullable(),
  reason: reasonSchema.nullable(),
  message: z.string().nullable(),
  lastCheck: checkViewSchema.pick({ startedAt: true, durationMs: true }).nullable(),
  variants: z.array(
    variantResultSchema
      .pick({ type: true, language: true, status: true, reason: true })
      .extend({ message: z.string().nullable() }),
  ),
  findings: z.array(findingSchema),
  locations: z.array(z.string()).optional().describe('From where it is checked, if not only from home.'),
  certificateExpiresAt: z.iso.datetime().nullable(),
});

export const monitorListSchema = z.object({ monitors: z.array(monitorViewSchema) });
export const checkListSchema = z.object({ checks: z.array(checkViewSchema), next: z.string().nullable() });

export const responseRangeSchema = z.enum(['1h', '24h', '7d', '30d', '1y']);

/** Times are those of the checks that passed, and null where none did. */
const responsePointSchema = z.object({
  start: z.iso.datetime(),
  checks: z.number(),
  failures: z.number(),
  medianMs: z.number().nullable(),
  p95Ms: z.number().nullable(),
  maxMs: z.number().nullable(),
});

export const responseTimesSchema = z.object({
  /** What one point covers. One of over an hour holds the mean of its hours' medians and 95th percentiles. */
  stepSeconds: z.number(),
  series: z.array(z.object({ monitor: z.string(), points: z.array(responsePointSchema) })),
});

export type CheckView = z.output<typeof checkViewSchema>;
export type MonitorView = z.output<typeof monitorViewSchema>;
export type MonitorList = z.output<typeof monitorListSchema>;
export type ResponseRange = z.output<typeof responseRangeSchema>;
export type ResponsePoint = z.output<typeof responsePointSchema>;
export type ResponseTimes = z.output<typeof responseTimesSchema>;
