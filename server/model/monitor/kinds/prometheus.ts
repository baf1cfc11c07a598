import { z } from 'zod';
import { durationSchema } from '../../base/duration.js';
import { field } from '../../base/marks.js';
import { authSchema } from '../auth/auth.js';
import { headersSchema } from '../http-fields.js';
import { proxySchema, tlsSchema } from '../common-fields.js';
import { type Breach, defineKind } from './spec.js';

const EXAMPLE_RATIO =
  '(sum(rate(http_requests_total{code=~"5.."}[1m])) or vector(0)) / sum(rate(http_requests_total[1m]))';
const THRESHOLD_HINT = 'Give a percentage from 0 to below 100, such as 5.';

function urlHint(text: string): string | null {
  const url = /^https?:\/\/[^\p{Cc}\p{Cs}]+$/iu.test(text) && URL.canParse(text) ? new URL(text) : null;
  if (!url) return 'Give the address of Prometheus, such as "http://prometheus.internal:9090".';
  const [page] = /\/(api\/v1(\/query|\/query_range)?|graph)\/?$/.exec(url.pathname) ?? [];
  return page ? `End it before ${page}. Nines adds the path of the API itself.` : null;
}

const urlSchema = z
  .string()
  .max(2000)
  .superRefine((text, context) => {
    const message = urlHint(text);
    if (message) context.addIssue({ code: 'custom', message, continue: false });
  });

const ratioSchema = z
  .string()
  .max(10_000)
  .regex(/\S/, 'Give a PromQL expression for the share of requests that fail.');

const settingsSchema = z.strictObject({
  url: field(urlSchema, {
    secret: 'url',
    label: 'Address of Prometheus',
    placeholder: 'http://prometheus.internal:9090',
  }).describe('The address of Prometheus, or of a server with its query API, without `/api/v1`.'),
  errorRatio: field(ratioSchema, {
    label: 'Share of requests that fail',
    hint: 'A PromQL expression that gives one series, from 0 to 1.',
    placeholder: EXAMPLE_RATIO,
    multiline: true,
  }).describe(
    'A PromQL expression that gives one series from 0 to 1. Its value at a minute’s end is the share of ' +
      'that minute that was affected. NaN is up. No value, several series and any other value are unknown.',
  ),
  downAbove: field(z.number(THRESHOLD_HINT).min(0, THRESHOLD_HINT).lt(100, THRESHOLD_HINT), {
    label: 'Down above (%)',
  })
    .default(5)
    .describe(
      'The percentage of errors above which a minute is down. A change applies to minutes read later.',
    ),
  since: field(durationSchema({ max: '400d' }), { label: 'Read the history of the last', units: ['d', 'h'] })
    .optional()
    .describe('How far to read back from the moment when the monitor was added, up to `400d`.'),
});

const schema = z.object({
  prometheus: settingsSchema.describe('Reads a service’s error rate from Prometheus, in place of `url`.'),
  headers: headersSchema.optional(),
  auth: authSchema.optional(),
  tls: tlsSchema.optional(),
  proxy: proxySchema.optional(),
});

function* breaches({ prometheus: { url }, auth }: z.output<typeof schema>): Generator<Breach> {
  const { username, password } = new URL(url);
  if (auth && (username || password)) yield [['auth'], 'The URL has credentials too. Keep one of the two.'];
}

export const prometheus = defineKind({
  label: 'Error rate from Prometheus',
  hint: 'Counts the requests that failed for real users, minute by minute.',
  key: 'errors',
  schema,
  breaches,
});
