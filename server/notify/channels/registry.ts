import type { ChannelOf, ChannelType } from '../../model/notify/channel.js';
import { importLate } from '../../runtime/import-late.js';
import type { Notifier } from '../notifier.js';

type Notifiers = { [Type in ChannelType]: () => Promise<{ notifier: Notifier<ChannelOf<Type>> }> };

/** One line for each spec in server/model/notify/channels/registry.ts. A line too few or too many does not compile. */
export const NOTIFIERS: Notifiers = {
  apprise: importLate(() => import('./apprise.js')),
  discord: importLate(() => import('./discord.js')),
  'google-chat': importLate(() => import('./google-chat.js')),
  mail: importLate(() => import('./mail.js')),
  mattermost: importLate(() => import('./mattermost.js')),
  ntfy: importLate(() => import('./ntfy.js')),
  pagerduty: importLate(() => import('./pagerduty.js')),
  slack: importLate(() => import('./slack.js')),
  teams: importLate(() => import('./teams.js')),
  telegram: importLate(() => import('./telegram.js')),
  webhook: importLate(() => import('./webhook.js')),
};
