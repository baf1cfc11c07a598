// What surrounds the services on a status page, its subscribers, and a contract's private page.
import { z } from 'zod';
import { lowerCaseEmailSchema, nameSchema } from '../base/fields.js';
import { publicNoticeSchema } from './notice.js';
import { publicServiceSchema } from './status.js';

export const DEFAULT_PAGE_NAME = 'Service status';
export const FEED_PATH = '/status/feed.atom';
export const PUBLIC_LOGO_PATH = '/status/logo';
export const PRIVATE_PAGE_PATH = '/status/private';

const linkSchema = z
  .url({ protocol: /^https?$/, hostname: /./, error: 'Give a web address, such as "https://example.com".' })
  .max(2000)
  .refine(
    (text) => /^https?:\/\/[^\s\p{Cc}\p{Cs}@/]+(\/[^\s\p{Cc}\p{Cs}]*)?$/iu.test(text),
    'Give an address with no spaces, user or password.',
  );

export const pageSettingsSchema = z.strictObject({
  name: nameSchema.default(DEFAULT_PAGE_NAME).describe('Heads the page, its feed and its mail.'),
  link: linkSchema.nullable().default(null).describe('Your own site, or where to get help.'),
  subscriptions: z
    .boolean()
    .default(true)
    .describe('Visitors may subscribe, once there is a mail server and a public service.'),
});
export type PageSettings = z.output<typeof pageSettingsSchema>;

const frameSchema = z.object({
  name: z.string(),
  link: z.string().nullable(),
  hasLogo: z.boolean(),
  notices: z
    .array(publicNoticeSchema)
    .describe('Those that are open, and the latest that are resolved. Newest first.'),
});
export type PageFrame = z.output<typeof frameSchema>;

export const publicPageSchema = frameSchema.extend({ takesSubscribers: z.boolean() });
export type PublicPage = z.output<typeof publicPageSchema>;

export const privatePageSchema = frameSchema.extend({
  customer: z.string(),
  target: z.number(),
  service: publicServiceSchema.describe('By the contract’s monitors and terms, with its open period alone.'),
  statements: z
    .array(z.object({ period: z.string(), label: z.string(), revision: z.int(), sentAt: z.iso.datetime() }))
    .describe('The last revision that was sent of each period, newest period first.'),
});
export type PrivatePage = z.output<typeof privatePageSchema>;

export const privateAddressSchema = z.object({
  active: z.boolean(),
  url: z.string().nullable().describe('Null if there is none, or if it was stored under another secret key.'),
});
export type PrivateAddress = z.output<typeof privateAddressSchema>;

export const subscribeSchema = z.strictObject({ email: lowerCaseEmailSchema });
export const subscriberSchema = z.object({ id: z.int(), email: z.string(), since: z.iso.datetime() });
export type Subscriber = z.output<typeof subscriberSchema>;
