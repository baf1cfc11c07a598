import { z } from 'zod';
import { emailSchema, keysAreUnique, keySchema, nameSchema } from '../base/fields.js';
import { mapTexts } from '../base/json-walk.js';
import { field, secret } from '../base/marks.js';
import { monitorSchema } from '../monitor/monitor.js';
import { partiesSchema } from '../sla/parties.js';
import { channelKeysSchema } from '../notify/channel.js';
import { slaSchema } from '../sla/sla.js';

const webhookSchema = z.strictObject({
  url: field(z.url({ protocol: /^https?$/, error: 'Give an http:// or https:// address.' }).max(2000), {
    secret: 'whole-url',
  }).describe('Where each message is posted.'),
  secret: secret(z.string().min(1).max(500)).optional().describe('Signs each delivery.'),
});

export const MAX_MONITORS = 1000;
export const MAX_TAGS = 20;
const MAX_RECIPIENTS = 50;
const MAX_WEBHOOKS = 10;
const MAX_GATEWAYS = 20;

/** A service less its monitors, which are stored apart. */
export const serviceSettingsSchema = z.strictObject({
  key: keySchema.describe(
    'Lower-case letters, digits and hyphens. The history belongs to the key, so it cannot be changed.',
  ),
  name: nameSchema.optional().describe('What pages and messages call it. The default is the key.'),
  tags: z.array(nameSchema).max(MAX_TAGS).default([]).describe('Words to filter the overview by.'),
  public: z
    .boolean()
    .default(false)
    .describe('Shows it on the status page and in badges, which need no sign-in.'),
  paused: z.boolean().default(false).describe('Stops its checks. Paused time is unknown.'),
  notify: z.array(emailSchema).max(MAX_RECIPIENTS).default([]).describe('Mail addresses for its alerts.'),
  webhooks: field(z.array(webhookSchema).max(MAX_WEBHOOKS), { separate: true })
    .default([])
    .describe('Webhooks that only this service uses.'),
  channels: channelKeysSchema
    .optional()
    .describe('The keys of the channels for its alerts. With none, the default channels are used.'),
  dependsOn: z
    .array(keySchema)
    .max(MAX_GATEWAYS)
    .optional()
    .describe(
      'The keys of the services that it sits behind. While one of them is down, it sends no `down`, ' +
        '`up`, `reminder` or `burn`. Circles are refused.',
    ),
  downWhen: z
    .enum(['any', 'all'])
    .default('any')
    .describe(
      'With `any`, one monitor that is down makes the service down. With `all`, every monitor that is ' +
        'not paused or archived must be down.',
    ),
  sla: slaSchema.describe('The promise and its terms.'),
  parties: partiesSchema
    .optional()
    .describe('Who is named on all of its statements, including earlier ones.'),
  supplier: z
    .boolean()
    .optional()
    .describe("The SLA is someone else's promise to us, so its credits are claims."),
});

const serviceFields = serviceSettingsSchema.extend({
  monitors: z
    .array(monitorSchema)
    .min(1)
    .max(MAX_MONITORS)
    .superRefine(keysAreUnique)
    .describe('What is checked.'),
});

/** Postgres stores neither NUL nor half of a surrogate pair. */
function textIsStorable(service: unknown, context: z.RefinementCtx): void {
  mapTexts(service, (text, path) => {
    if (!/[\0\p{Cs}]/u.test(text)) return;
    context.addIssue({
      code: 'custom',
      path,
      message: 'Remove the NUL or broken Unicode character from it.',
    });
  });
}

export const serviceSchema = serviceFields.superRefine(textIsStorable);

export type Webhook = z.output<typeof webhookSchema>;
export type Service = z.output<typeof serviceSchema>;
export type ServiceInput = z.input<typeof serviceSchema>;
export type ServiceSettings = Omit<Service, 'monitors'>;
/** Where a service's settings come from. `builtin` is the service by which Nines watches itself. */
export type Source = 'file' | 'api' | 'builtin';
