import { z } from 'zod';
import { statusSchema } from '../monitor/check.js';
import { VERDICT_KINDS } from '../wording/verdict.js';
import { creditTotalsSchema } from './credits.js';
import { daySchema, periodSchema } from './period.js';

export const MAX_STRIP_DAYS = 366;

const serviceWarningSchema = z.object({
  code: z.enum(['monitor-too-slow']),
  monitor: z.string(),
  message: z.string(),
});
export type ServiceWarning = z.output<typeof serviceWarningSchema>;

/** How a service stands. Its settings are a resource of their own. */
export const serviceViewSchema = z.object({
  key: z.string(),
  name: z.string(),
  status: statusSchema,
  tags: z.array(z.string()),
  source: z.string().describe('"file", "api" or "builtin". Only "api" services can be edited.'),
  public: z.boolean(),
  paused: z.boolean(),
  archived: z.boolean(),
  outageId: z.string().nullable().describe('The outage that is going on.'),
  downSince: z.iso.datetime().nullable(),
  maintenanceUntil: z.iso.datetime().nullable().describe('The end of the window that is open now.'),
  maintenanceOnDemand: z.boolean().describe('A window that was started on demand is open, and can be ended.'),
  period: periodSchema,
  warnings: z.array(serviceWarningSchema),
  days: z.array(daySchema).optional().describe('Only with `?days=`. Oldest first.'),
  verdict: z.enum(VERDICT_KINDS).describe('On the open period.'),
});
export type ServiceView = z.output<typeof serviceViewSchema>;

export const serviceListSchema = z.object({
  services: z.array(serviceViewSchema),
  next: z.string().nullable(),
});
export type ServiceList = z.output<typeof serviceListSchema>;

const concernSchema = z.enum(['missed', 'down', 'at-risk', 'unknown']);
export type Concern = z.output<typeof concernSchema>;

export const serviceFilterSchema = z.object({
  search: z.string().max(200).optional().describe('Words that the key, name or tags must contain.'),
  tag: z.string().max(200).optional(),
  concern: concernSchema.optional().describe('Keeps the services behind that count of the overview.'),
  archived: z.enum(['true', 'false']).default('false').describe('"true" lists only archived services.'),
  order: z.enum(['key', 'name', 'worst']).default('key'),
  days: z.coerce.number().int().min(1).max(90).optional().describe('Adds a strip of this many days.'),
});
export type ServiceFilter = z.output<typeof serviceFilterSchema>;

/** Counts over all services that are not archived. */
export const overviewSchema = z.object({
  services: z.number(),
  down: z.number(),
  unknown: z.number(),
  missed: z.number(),
  atRisk: z.number(),
  archived: z.number(),
  tags: z.array(z.string()),
  credits: creditTotalsSchema.optional().describe('Of the open periods. Only if an SLA has credits.'),
});
export type Overview = z.output<typeof overviewSchema>;
