import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { emailSchema } from '../base/fields.js';
import { letterSchema } from '../notify/letter.js';
import { channelTypeSchema } from '../notify/channel.js';
import { mailServerSchema } from '../notify/mail-server.js';
import { messageStatusSchema } from '../notify/outbox.js';
import { slaTimeSchema } from '../sla/sla.js';

export const MAX_MUTE = '1y';

const outboxMessageSchema = z.object({
  id: z.number(),
  channel: channelTypeSchema,
  service: z
    .object({ key: z.string(), name: z.string() })
    .nullable()
    .describe('Null for a digest, and for mail that is not about a service.'),
  events: z.array(z.string()),
  subject: z
    .string()
    .nullable()
    .describe('Null until the first attempt, as a message is written when it is sent.'),
  recipients: z.array(z.string()).describe('Mail addresses, the key of a channel, or the host of a webhook.'),
  pending: z.array(z.string()).describe('The recipients that do not have it.'),
  status: messageStatusSchema.describe('`kept` had no mail server or no recipient. `failed` was given up.'),
  attempts: z.number(),
  error: z.string().nullable().describe('Why the last attempt failed.'),
  createdAt: z.iso.datetime(),
  sentAt: z.iso.datetime().nullable(),
  nextAttemptAt: z.iso.datetime().nullable().describe('Null unless it is waiting after a failure.'),
  channelKey: z.string().nullable().describe("Null for a service's own `notify` and `webhooks`."),
  refused: z.boolean().describe('The last attempt was refused for good, so it is tried only hourly.'),
  answer: z.string().nullable().describe('What the other side said when it accepted it.'),
  digestId: z
    .number()
    .nullable()
    .describe('The digest that speaks for it, to some or all of its recipients.'),
});
export type OutboxMessage = z.output<typeof outboxMessageSchema>;

/** Newest first. */
export const outboxListSchema = z.object({
  messages: z.array(outboxMessageSchema),
  next: z.string().nullable(),
});

export const outboxDetailSchema = outboxMessageSchema.extend({ letter: letterSchema.nullable() });
export type OutboxDetail = z.output<typeof outboxDetailSchema>;

export const mailSettingsSchema = z.object({
  server: z
    .string()
    .nullable()
    .describe('The mail server without its credentials and options. Null if there is none.'),
  from: z.string(),
  publicUrl: z.string().describe('Where the links in mail lead.'),
  gather: z.string(),
  defaultRecipients: z.array(z.string()),
  editable: z.boolean().describe('False while SMTP_URL is set, which wins.'),
  settings: mailServerSchema.nullable().describe('What was set in the dashboard, with the password masked.'),
});
export type MailSettings = z.output<typeof mailSettingsSchema>;

export const testMailInputSchema = z.strictObject({ to: emailSchema });

export const testResultSchema = z.object({
  accepted: z.boolean(),
  answer: z.string().describe("The other side's own words, or why there were none."),
});
export type TestResult = z.output<typeof testResultSchema>;

export const serviceAlertsSchema = z.object({
  recipients: z.array(z.string()).describe("The service's own, or else the default ones."),
  webhooks: z.number(),
  channels: z
    .array(z.string())
    .describe("The keys of the service's own channels, or else of the default ones."),
  hasMailServer: z.boolean(),
  editable: z.boolean().describe('Its recipients can be changed through the API.'),
  timezone: z.string(),
  muted: z.object({ until: z.iso.datetime(), by: z.string() }).nullable(),
  outage: z
    .object({
      start: z.iso.datetime(),
      acknowledged: z.object({ at: z.iso.datetime(), by: z.string() }).nullable(),
    })
    .nullable()
    .describe('The outage whose `down` was raised and whose `up` was not.'),
});
export type ServiceAlerts = z.output<typeof serviceAlertsSchema>;

export const muteInputSchema = z
  .strictObject({
    until: slaTimeSchema.optional().describe("With no offset, it is in the SLA's zone."),
    duration: durationSchema({ min: '1s', max: MAX_MUTE }).optional(),
  })
  .refine(({ until, duration }) => (until === undefined) !== (duration === undefined), {
    path: ['until'],
    message: 'Give either "until" or "duration".',
  });
export type MuteInput = z.output<typeof muteInputSchema>;
