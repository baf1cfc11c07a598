import { z } from 'zod';
import { assertionsSchema } from './assertion.js';
import { durationSchema } from '../base/duration.js';
import { keySchema, nameSchema } from '../base/fields.js';
import {
  headersSchema,
  headerValueSchema,
  languageSchema,
  mediaTypeSchema,
  METHODS,
  wantedStatusSchema,
} from './http-fields.js';
import { NEGOTIATION_STYLES } from './media-types.js';
import { breachesOf } from './monitor-rules.js';
import { monitorUrlSchema } from './monitor-url.js';
import { field, secret } from '../base/marks.js';
import { sizeSchema } from '../base/size.js';

const MAX_TYPES = 20;
const MAX_LANGUAGES = 30;
const MAX_TEXT_CHARACTERS = 1_000_000;
const LARGEST_MAX_BODY = '100MB';

const fileTextSchema = field(z.string().min(1).max(MAX_TEXT_CHARACTERS), { file: true, multiline: true });

const askedTypeSchema = z.strictObject({
  type: mediaTypeSchema,
  expect: assertionsSchema.optional(),
  proto: fileTextSchema.optional(),
  message: z.string().min(1).max(200).optional(),
});

export const authSchema = z
  .strictObject({
    bearer: secret(headerValueSchema.min(1)).optional(),
    basic: z
      .strictObject({
        username: field(z.string(), { secret: 'variables' })
          .max(1000)
          .regex(/^[^:\p{Cc}]*$/u, 'A username cannot have a colon or a line break.'),
        password: secret(z.string().max(4000)),
      })
      .optional(),
  })
  .refine(({ bearer, basic }) => (bearer === undefined) !== !basic, 'Give either bearer or basic.');

export const tlsSchema = z
  .strictObject({
    ca: field(fileTextSchema, { secret: 'pem' }).optional(),
    cert: field(fileTextSchema, { secret: 'pem' }).optional(),
    key: secret(fileTextSchema).optional(),
    verify: z.boolean().optional(),
  })
  .refine(({ cert, key }) => !cert === !key, 'A client certificate needs both cert and key.');

const languagesSchema = z
  .array(languageSchema)
  .max(MAX_LANGUAGES)
  .refine(
    (tags) => new Set(tags.map((tag) => tag.toLowerCase())).size === tags.length,
    'List each language once.',
  );

const monitorFieldsSchema = z.strictObject({
  key: keySchema,
  name: nameSchema.optional(),
  url: monitorUrlSchema.optional(),
  heartbeat: z
    .strictObject({
      every: durationSchema({ min: '1s', max: '1y' }),
      grace: durationSchema({ max: '1y' }).default('1m'),
    })
    .optional(),
  interval: durationSchema({ min: '1s', max: '1d', wholeSeconds: true }).default('1m'),
  timeout: durationSchema({ min: '10ms', max: '5m' }).default('10s'),
  paused: z.boolean().optional(),
  method: z.enum(METHODS).optional(),
  headers: headersSchema.optional(),
  body: field(z.string().max(MAX_TEXT_CHARACTERS), { secret: 'body' }).optional(),
  auth: authSchema.optional(),
  tls: tlsSchema.optional(),
  status: z.array(wantedStatusSchema).min(1).max(50).optional(),
  slowerThan: durationSchema({ min: '1ms' }).optional(),
  maxBody: sizeSchema(LARGEST_MAX_BODY).optional(),
  negotiate: z.enum(NEGOTIATION_STYLES).optional(),
  languages: languagesSchema.optional(),
  audit: z.boolean().optional(),
  expect: assertionsSchema.optional(),
  as: z
    .array(z.union([mediaTypeSchema, askedTypeSchema], 'Give a type, such as json, or { type: json }.'))
    .max(MAX_TYPES)
    .optional(),
});

/** `tls` and `proto` hold the text of their files here: reading nines.yaml swaps each path for its text. */
export const monitorSchema = monitorFieldsSchema.superRefine((monitor, context) => {
  for (const [path, message] of breachesOf(monitor)) context.addIssue({ code: 'custom', path, message });
});

export type AskedType = z.output<typeof askedTypeSchema>;
export type TlsSettings = z.output<typeof tlsSchema>;
export type Monitor = z.output<typeof monitorFieldsSchema>;
export type MonitorInput = z.input<typeof monitorFieldsSchema>;
