import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { chatText, type Dialect, escapeMarkdown } from '../compose/chat.js';
import { inertWithEntities } from '../compose/inert.js';
import { post } from '../post.js';

const DIALECT: Dialect = {
  maxBytes: 4000,
  // It also reads Slack's <url|label>.
  escape: (text) => escapeMarkdown(inertWithEntities(text)),
  bold: '**',
  link: ({ label, url }) => `[${label}](${url})`,
};

export const notifier: Notifier<ChannelOf<'mattermost'>> = {
  send: ({ url }, letter, delivery) => post({ url, body: { text: chatText(letter, DIALECT) } }, delivery),
};
