import { z } from 'zod';
import { field } from '../../base/marks.js';
import { sizeSchema } from '../../base/size.js';
import { assertionsSchema } from '../assertion.js';
import { authSchema } from '../auth/auth.js';
import {
  headersSchema,
  languageSchema,
  mediaTypeSchema,
  METHODS,
  wantedStatusSchema,
} from '../http-fields.js';
import { essenceOf, isMediaName, NEGOTIATION_STYLES } from '../media-types.js';
import {
  fileTextSchema,
  MAX_TEXT_CHARACTERS,
  proxySchema,
  slowerThanSchema,
  tlsSchema,
} from '../shared-fields.js';
import { type Breach, defineKind } from './spec.js';

const MAX_TYPES = 20;
const MAX_LANGUAGES = 30;
/** Each variant is a connection of its own, and all are open at once. */
const MAX_VARIANTS = 50;
const LARGEST_MAX_BODY = '100MB';

const askedTypeSchema = z.strictObject({
  type: mediaTypeSchema,
  expect: assertionsSchema.optional(),
  proto: fileTextSchema.optional(),
  message: z.string().min(1).max(200).optional(),
});

const languagesSchema = z
  .array(languageSchema)
  .max(MAX_LANGUAGES)
  .refine(
    (tags) => new Set(tags.map((tag) => tag.toLowerCase())).size === tags.length,
    'List each language once.',
  );

/** A request, and what its answer has to be. */
const exchangeSchema = z.object({
  method: z.enum(METHODS).optional(),
  headers: headersSchema.optional(),
  body: field(z.string().max(MAX_TEXT_CHARACTERS), { secret: 'body' }).optional(),
  auth: authSchema.optional(),
  tls: tlsSchema.optional(),
  proxy: proxySchema.optional(),
  http: z.literal(2, 'Give 2, without quotes, for HTTP/2, or leave it out for HTTP/1.1.').optional(),
  redirects: z.boolean().optional(),
  status: z.array(wantedStatusSchema).min(1).max(50).optional(),
  slowerThan: slowerThanSchema.optional(),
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

type Settings = z.output<typeof exchangeSchema>;
export type AskedType = z.output<typeof askedTypeSchema>;

/** The entries of `as`, each in its long form. */
export function askedTypesOf(monitor: Pick<Settings, 'as'>): AskedType[] {
  return (monitor.as ?? []).map((entry) => (typeof entry === 'string' ? { type: entry } : entry));
}

function* typeBreaches(monitor: Settings): Generator<Breach> {
  const { negotiate = 'header', languages = [] } = monitor;
  const types = askedTypesOf(monitor);
  if (negotiate !== 'header' && types.length === 0)
    yield [['as'], `List the types to ask for by ${negotiate}.`];
  if (types.length * languages.length > MAX_VARIANTS) {
    yield [['as'], `Types times languages may be at most ${MAX_VARIANTS}. Split the monitor in two.`];
  }
  for (const [index, { type, proto, message }] of types.entries()) {
    if (negotiate !== 'header' && !isMediaName(type)) {
      yield [['as', index], `Only a short name, such as json, can be asked for by ${negotiate}.`];
    }
    if (types.findIndex((other) => other.type.toLowerCase() === type.toLowerCase()) < index) {
      yield [['as', index], 'An earlier entry asks for that type. Keep one of the two.'];
    }
    if ((proto === undefined) !== (message === undefined)) {
      yield [['as', index], 'Give both proto and message (such as "shop.Products"), or neither.'];
    }
    if (proto !== undefined && !essenceOf(type).endsWith('protobuf')) {
      yield [['as', index, 'proto'], 'Remove it. Only protobuf has a schema.'];
    }
  }
}

function* headBreaches(monitor: Settings): Generator<Breach> {
  if (monitor.method !== 'HEAD') return;
  const assertions = [monitor, ...askedTypesOf(monitor)].flatMap(({ expect = [] }) => expect);
  if (assertions.some(({ header }) => header === undefined)) {
    yield [['method'], 'An answer to HEAD has no body. Use GET, or expect only headers.'];
  }
}

export const http = defineKind({
  label: 'Website or API',
  hint: 'Such as https://shop.example.com/api/products',
  key: 'web',
  order: 1,
  url: { schemes: ['https', 'http'] },
  schema: exchangeSchema,
  start: { url: '' },
  breaches: (monitor) => [...typeBreaches(monitor), ...headBreaches(monitor)],
});
