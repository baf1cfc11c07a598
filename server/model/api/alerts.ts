import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { emailSchema } from '../base/fields.js';
import { letterSchema } from '../notify/letter.js';
import { channelSchema, messageStatusSchema } from '../notify/outbox.js';
import { slaTimeSchema } from '../sla/sla.js';

export const MAX_MUTE = '1y';

const outboxMessageSchema = z.object({
  id: z.number(),
  channel: channelSchema,
  service: z
    .object({ key: z.string(), name: z.string() })
    .nullable()
    .describe('Null for a mail about an account.'),
  events: z.array(z.string()),
  subject: z
    .string()
    .nullable()
    .describe('Null until the first attempt, as a message is written when it is sent.'),
  recipients: z.array(z.string()).describe('Mail addresses, or the host of a webhook.'),
  pending: z.array(z.string()).describe('The recipients that do not have it.'),
  status: messageStatusSchema.describe('`kept` had no mail server or no recipient. `failed` was given up.'),
  attempts: z.number(),
  error: z.string().nullable().describe('Why the last attempt failed.'),
  createdAt: z.iso.datetime(),
  sentAt: z.iso.datetime().nullable(),
  nextAttemptAt: z.iso.datetime().nullable().describe('Null unless it is waiting after a failure.'),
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
    .describe('SMTP_URL without its credentials and options. Null if it is not set.'),
  from: z.string(),
  publicUrl: z.string().describe('Where the links in mail lead.'),
  gather: z.string(),
  defaultRecipients: z.array(z.string()),
});
export type MailSettings = z.output<typeof mailSettingsSchema>;

export const testMailInputSchema = z.strictObject({ to: emailSchema });

export const testMailSchema = z.object({
  accepted: z.boolean(),
  answer: z.string().describe("The mail server's own words, or why there were none."),
});
export type TestMail = z.output<typeof testMailSchema>;

export const serviceAlertsSchema = z.object({
  recipients: z.array(z.string()).describe("The service's own, or else the default ones."),
  webhooks: z.number(),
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
