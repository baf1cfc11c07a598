// What editors tell customers. Anyone may read a public notice, so it carries no author.
import { z } from 'zod';
import { keySchema, nameSchema, proseSchema } from '../base/fields.js';

export const NOTICE_STATES = ['investigating', 'identified', 'monitoring', 'resolved'] as const;
export type NoticeState = (typeof NOTICE_STATES)[number];

export const NOTICE_LOOKS = {
  investigating: { label: 'Investigating', tone: 'bad' },
  identified: { label: 'Identified', tone: 'warn' },
  monitoring: { label: 'Monitoring', tone: 'neutral' },
  resolved: { label: 'Resolved', tone: 'good' },
} as const satisfies Record<NoticeState, object>;

export const MAX_NOTICE_UPDATES = 100;
const MAX_UPDATE_CHARACTERS = 4000;
const MAX_NOTICE_SERVICES = 1000;

export const noticeUpdateInputSchema = z.strictObject({
  state: z.enum(NOTICE_STATES),
  text: proseSchema(MAX_UPDATE_CHARACTERS, 'Say what customers should know.').describe('Plain text.'),
});
export const noticeHeadSchema = z.strictObject({
  title: nameSchema,
  services: z
    .array(keySchema)
    .max(MAX_NOTICE_SERVICES)
    .describe(
      'With none, it shows on every status page. With only private ones, on their private pages alone.',
    ),
});
export const newNoticeSchema = noticeHeadSchema.extend(noticeUpdateInputSchema.shape);

const namedServiceSchema = z.object({ key: z.string(), name: z.string() });

export const publicNoticeSchema = z.object({
  id: z.int(),
  title: z.string(),
  state: z.enum(NOTICE_STATES).describe('That of its last update.'),
  services: z.array(namedServiceSchema),
  updates: z
    .array(z.object({ id: z.int(), state: z.enum(NOTICE_STATES), text: z.string(), at: z.iso.datetime() }))
    .describe('Newest first.'),
});
export const noticeSchema = publicNoticeSchema.extend({
  public: z.boolean().describe('It shows on the public page.'),
});
export const noticeServicesSchema = z.object({
  services: z.array(namedServiceSchema.extend({ public: z.boolean() })),
});

export type NoticeUpdateInput = z.output<typeof noticeUpdateInputSchema>;
export type NoticeHead = z.output<typeof noticeHeadSchema>;
export type PublicNotice = z.output<typeof publicNoticeSchema>;
export type NoticeView = z.output<typeof noticeSchema>;
export type NoticeService = z.output<typeof noticeServicesSchema>['services'][number];
