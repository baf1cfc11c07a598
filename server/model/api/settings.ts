// What the routes that set up services take and give, beside the settings themselves.
import { z } from 'zod';
import { findingSchema, reasonSchema, statusSchema, variantResultSchema } from '../monitor/check.js';
import { keySchema } from '../base/fields.js';
import { headersSchema } from '../monitor/http-fields.js';
import { authSchema } from '../monitor/auth/auth.js';
import { monitorSchema } from '../monitor/monitor.js';
import { proxySchema, tlsSchema } from '../monitor/common-fields.js';
import { monitorUrlSchema } from '../monitor/monitor-url.js';

export const archivedMonitorsSchema = z.object({
  monitors: z.array(monitorSchema),
  next: z.string().nullable(),
});

export const discoveryInputSchema = z.strictObject({
  url: monitorUrlSchema,
  auth: authSchema.optional(),
  headers: headersSchema.optional(),
  tls: tlsSchema.optional(),
  proxy: proxySchema.optional(),
  http: z.literal(2).optional(),
});
export type DiscoveryInput = z.output<typeof discoveryInputSchema>;

export const testInputSchema = z.strictObject({
  monitor: monitorSchema,
  service: keySchema
    .optional()
    .describe('Masked values stand for the secrets of this service’s monitor of the same key.'),
});
export type TestInput = z.output<typeof testInputSchema>;

export const testResultSchema = z.object({
  startedAt: z.iso.datetime(),
  durationMs: z.number(),
  status: statusSchema,
  reason: reasonSchema.nullable(),
  message: z.string(),
  findings: z.array(findingSchema),
  variants: z.array(variantResultSchema),
  certificateExpiresAt: z.iso.datetime().nullable(),
});
export type TestResult = z.output<typeof testResultSchema>;

export const heartbeatStateSchema = z.object({
  hasUrl: z.boolean(),
  lastCalledAt: z.iso.datetime().nullable(),
});
export type HeartbeatState = z.output<typeof heartbeatStateSchema>;

export const heartbeatUrlSchema = z.object({ url: z.string().describe('It is shown only this once.') });
export type HeartbeatUrl = z.output<typeof heartbeatUrlSchema>;
