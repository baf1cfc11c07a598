import { z } from 'zod';
import { channelSchema } from '../notify/channel.js';
import { testResultSchema } from './alerts.js';

const channelEntrySchema = z.object({
  settings: channelSchema.describe('With its secrets masked.'),
  editable: z.boolean().describe('False for a channel of the config file.'),
  isDefault: z.boolean().describe('Services that name no channel use it.'),
});
export type ChannelEntry = z.output<typeof channelEntrySchema>;

export const channelListSchema = z.object({ channels: z.array(channelEntrySchema) });

export const testAlertSchema = z.object({ results: z.array(testResultSchema.extend({ to: z.string() })) });
export type TestAlert = z.output<typeof testAlertSchema>;

export const checklistSchema = z.object({
  done: z.boolean().describe('An alert or a test has reached someone, or the list was dismissed.'),
  service: z
    .object({ key: z.string(), name: z.string(), editable: z.boolean() })
    .nullable()
    .describe('The service to test with. Null until one is added, and once the list is done.'),
  hasMailServer: z.boolean(),
  hasChannels: z.boolean(),
  reachesSomeone: z.boolean().describe("The service's alerts have somewhere to go."),
});
export type Checklist = z.output<typeof checklistSchema>;
