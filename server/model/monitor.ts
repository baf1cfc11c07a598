import { z } from 'zod';
import { durationSchema } from './duration.js';
import { keySchema, nameSchema } from './fields.js';

const scalarSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);

export const assertionSchema = z.strictObject({
  header: z.string().optional(),
  jsonPath: z.string().optional(),
  xpath: z.string().optional(),
  css: z.string().optional(),
  equals: scalarSchema.optional(),
  contains: scalarSchema.optional(),
  notContains: scalarSchema.optional(),
  matches: z.string().optional(),
  atLeast: z.number().optional(),
  atMost: z.number().optional(),
  exists: z.boolean().optional(),
});

const askedTypeSchema = z.union([
  z.string(),
  z.strictObject({
    type: z.string(),
    expect: z.array(assertionSchema).optional(),
    proto: z.string().optional(),
    message: z.string().optional(),
  }),
]);

/** `tls` and `proto` hold the text of their files here: reading nines.yaml swaps each path for its text. */
export const monitorSchema = z.strictObject({
  key: keySchema,
  name: nameSchema.optional(),
  url: z.string().optional(),
  heartbeat: z
    .strictObject({ every: durationSchema({ min: '1s' }), grace: durationSchema().default('1m') })
    .optional(),
  interval: durationSchema({ min: '1s', max: '1d', wholeSeconds: true }).default('1m'),
  timeout: durationSchema({ min: '10ms', max: '5m' }).default('10s'),
  paused: z.boolean().optional(),
  method: z.string().optional(),
  headers: z.record(z.string(), z.string()).optional(),
  body: z.string().optional(),
  auth: z
    .strictObject({
      bearer: z.string().optional(),
      basic: z.strictObject({ username: z.string(), password: z.string() }).optional(),
    })
    .optional(),
  tls: z
    .strictObject({
      ca: z.string().optional(),
      cert: z.string().optional(),
      key: z.string().optional(),
      verify: z.boolean().optional(),
    })
    .optional(),
  status: z.array(z.union([z.number(), z.string()])).optional(),
  slowerThan: durationSchema({ min: '1ms' }).optional(),
  maxBody: z.string().optional(),
  negotiate: z.enum(['header', 'suffix', 'query']).optional(),
  languages: z.array(z.string()).optional(),
  audit: z.boolean().optional(),
  expect: z.array(assertionSchema).optional(),
  as: z.array(askedTypeSchema).optional(),
});

export type Assertion = z.output<typeof assertionSchema>;
export type Monitor = z.output<typeof monitorSchema>;
export type MonitorInput = z.input<typeof monitorSchema>;
