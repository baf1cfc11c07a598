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
  }),
  /** Signs each delivery. */
  secret: secret(z.string().min(1).max(500)).optional(),
});

export const MAX_MONITORS = 1000;
const MAX_TAGS = 20;
const MAX_RECIPIENTS = 50;
const MAX_WEBHOOKS = 10;
const MAX_GATEWAYS = 20;

/** A service less its monitors, which are stored apart. */
export const serviceSettingsSchema = z.strictObject({
  key: keySchema,
  name: nameSchema.optional(),
  tags: z.array(nameSchema).max(MAX_TAGS).default([]),
  /** Whether the status page and the badges, which need no sign-in, show this service. */
  public: z.boolean().default(false),
  paused: z.boolean().default(false),
  notify: z.array(emailSchema).max(MAX_RECIPIENTS).default([]),
  webhooks: field(z.array(webhookSchema).max(MAX_WEBHOOKS), { separate: true }).default([]),
  /** With none, the default channels are used. */
  channels: channelKeysSchema.optional(),
  /** It keeps quiet while one of these services is down. */
  dependsOn: z.array(keySchema).max(MAX_GATEWAYS).optional(),
  downWhen: z.enum(['any', 'all']).default('any'),
  sla: slaSchema,
  parties: partiesSchema.optional(),
  supplier: z
    .boolean()
    .optional()
    .describe("The SLA is someone else's promise to us, so its credits are claims."),
});

const serviceFields = serviceSettingsSchema.extend({
  monitors: z.array(monitorSchema).min(1).max(MAX_MONITORS).superRefine(keysAreUnique),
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
