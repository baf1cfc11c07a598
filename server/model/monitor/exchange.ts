// The fields that an HTTP monitor and each step of a journey share.
import { z } from 'zod';
import { field } from '../base/marks.js';
import { sizeSchema } from '../base/size.js';
import { assertionsSchema } from './assertion.js';
import { authSchema } from './auth/auth.js';
import {
  headersSchema,
  languageSchema,
  mediaTypeSchema,
  METHODS,
  wantedStatusSchema,
} from './http-fields.js';
import { essenceOf, isMediaName, NEGOTIATION_STYLES } from './media-types.js';
import {
  fileTextSchema,
  MAX_TEXT_CHARACTERS,
  proxySchema,
  slowerThanSchema,
  tlsSchema,
} from './common-fields.js';
import type { Breach } from './kinds/spec.js';

const MAX_TYPES = 20;
const MAX_LANGUAGES = 30;
/** Each variant is a connection of its own, and all are open at once. */
const MAX_VARIANTS = 50;
const LARGEST_MAX_BODY = '100MB';

const askedTypeSchema = z.strictObject({
  type: mediaTypeSchema.describe('A short name or a full media type.'),
  expect: assertionsSchema.optional().describe('Assertions for this type alone.'),
  proto: fileTextSchema
    .optional()
    .describe('A protobuf schema in one file, which may import Google’s well-known types.'),
  message: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe('The message of `proto` that the body must decode as, such as `shop.Products`.'),
});

const languagesSchema = z
  .array(languageSchema)
  .max(MAX_LANGUAGES)
  .refine(
    (tags) => new Set(tags.map((tag) => tag.toLowerCase())).size === tags.length,
    'List each language once.',
  );

/** A request, and what its answer has to be. */
export const exchangeSchema = z.object({
  method: z
    .enum(METHODS)
    .optional()
    .describe(
      'The default is `GET`. The body of an answer to `HEAD`, or of a 204, 205 or 304, counts as empty.',
    ),
  headers: headersSchema.optional().describe('Up to 50 headers to send. `Host` also sets the TLS name.'),
  body: field(z.string().max(MAX_TEXT_CHARACTERS), { secret: 'body' })
    .optional()
    .describe('The request’s body. It has no `Content-Type` unless `headers` gives one.'),
  auth: authSchema
    .optional()
    .describe('How to sign in. Give exactly one way. `user:password@` in the URL works too.'),
  tls: tlsSchema.optional().describe('Which certificates to trust and to present.'),
  proxy: proxySchema
    .optional()
    .describe(
      'A proxy for this monitor, or `false` for none. It overrides `network.proxy` and ' +
        '`network.noProxy`, and is never handed a name that Nines cannot resolve.',
    ),
  http: z
    .literal(2, 'Give 2, without quotes, for HTTP/2, or leave it out for HTTP/1.1.')
    .optional()
    .describe(
      '`2` insists on HTTP/2, also on `http://`. Otherwise Nines offers HTTP/1.1, and changes to HTTP/2 ' +
        'only if the server refuses that in the TLS handshake.',
    ),
  redirects: z
    .boolean()
    .optional()
    .describe(
      'Up to 10 redirects are followed, unless this is `false` or `status` lists their code. Cookies ' +
        'last until the check ends. Once a redirect leaves the origin, credentials, the client ' +
        'certificate and all headers but `User-Agent`, `Accept`, `Accept-Language` and `Content-Type` are ' +
        'dropped, and the machine’s authorities are trusted beside `tls.ca`. A 303 turns any method but ' +
        'HEAD into GET, as does a 301 or 302 after POST.',
    ),
  status: z
    .array(wantedStatusSchema)
    .min(1)
    .max(50)
    .optional()
    .describe('The statuses that count as up, as numbers or ranges. The default is `[200-299]`.'),
  slowerThan: slowerThanSchema.optional().describe('An answer that takes longer than this is down.'),
  maxBody: sizeSchema(LARGEST_MAX_BODY)
    .optional()
    .describe(
      'The most that is read, after decompression: `5MB` by default and at most `100MB`, in `B`, `KB`, ' +
        '`MB`, `KiB` or `MiB`. A longer body is down if it must be parsed or searched. Otherwise it is ' +
        'cut off and passes.',
    ),
  negotiate: z
    .enum(NEGOTIATION_STYLES)
    .optional()
    .describe(
      'How a type is asked for. `header`, the default, sends `Accept`. `suffix` asks for `/orders.csv` ' +
        'and `query` for `?format=csv`, and both need short names in `as`.',
    ),
  languages: languagesSchema
    .optional()
    .describe(
      'Each is sent as `Accept-Language`, and `Content-Language` must list the same primary language. ' +
        'Types times languages may be at most 50.',
    ),
  audit: z
    .boolean()
    .optional()
    .describe(
      'Once an hour, repeats the request with an impossible `Accept` or `Content-Type`, and reports a ' +
        'missing 406, 415 or `Vary: Accept` as a finding. Side effects are repeated too.',
    ),
  expect: assertionsSchema
    .optional()
    .describe(
      'Assertions for every type and language. Each has one comparison and at most one subject. With no ' +
        'subject, it looks at the body’s text.',
    ),
  as: z
    .array(z.union([mediaTypeSchema, askedTypeSchema], 'Give a type, such as json, or { type: json }.'))
    .max(MAX_TYPES)
    .optional()
    .describe(
      'The media types to ask for. By default any is accepted. The short names are `json`, `jsonapi`, ' +
        '`health`, `xml`, `html`, `text`, `csv`, `yaml` and `protobuf`, and each also accepts its usual ' +
        'aliases, such as `text/xml` or `+json` (but not `problem+json`). The body must parse. HTML must ' +
        'not be blank, and CSV rows must be as long as the header. For `health`, the `status` or the text ' +
        'must be `pass`, `ok`, `up`, `healthy`, `warn` or `degraded`. A full media type is sent as ' +
        'written and must come back, whatever its case and parameters. Text is decoded by its byte-order ' +
        'mark, `charset`, XML declaration or HTML meta tag, or else as UTF-8.',
    ),
});

export type ExchangeSettings = z.output<typeof exchangeSchema>;
export type AskedType = z.output<typeof askedTypeSchema>;

/** The entries of `as`, each in its long form. */
export function askedTypesOf(monitor: Pick<ExchangeSettings, 'as'>): AskedType[] {
  return (monitor.as ?? []).map((entry) => (typeof entry === 'string' ? { type: entry } : entry));
}

function* typeBreaches(monitor: ExchangeSettings): Generator<Breach> {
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

function* headBreaches(monitor: ExchangeSettings): Generator<Breach> {
  if (monitor.method !== 'HEAD') return;
  const assertions = [monitor, ...askedTypesOf(monitor)].flatMap(({ expect = [] }) => expect);
  if (assertions.some(({ header }) => header === undefined)) {
    yield [['method'], 'An answer to HEAD has no body. Use GET, or expect only headers.'];
  }
}

export function exchangeBreaches(settings: ExchangeSettings): Breach[] {
  return [...typeBreaches(settings), ...headBreaches(settings)];
}
