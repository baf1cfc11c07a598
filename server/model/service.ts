import { z } from 'zod';
import { emailSchema, keysAreUnique, keySchema, nameSchema } from './fields.js';
import { monitorSchema } from './monitor.js';
import { slaSchema } from './sla.js';

export const webhookSchema = z.strictObject({
  url: z.url({ protocol: /^https?$/, error: 'Give an http:// or https:// address.' }).max(2000),
  /** Signs each delivery. */
  secret: z.string().min(1).max(500).optional(),
});

export const serviceSchema = z.strictObject({
  key: keySchema,
  name: nameSchema.optional(),
  tags: z.array(nameSchema).max(20).default([]),
  /** Whether the status page and the badges, which need no sign-in, show this service. */
  public: z.boolean().default(false),
  paused: z.boolean().default(false),
  notify: z.array(emailSchema).max(50).default([]),
  webhooks: z.array(webhookSchema).max(10).default([]),
  downWhen: z.enum(['any', 'all']).default('any'),
  sla: slaSchema,
  monitors: z.array(monitorSchema).min(1).max(1000).superRefine(keysAreUnique),
});

export type Webhook = z.output<typeof webhookSchema>;
export type Service = z.output<typeof serviceSchema>;
export type ServiceInput = z.input<typeof serviceSchema>;
