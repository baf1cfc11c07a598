import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { chatText, type Dialect, escapeMarkdown } from '../compose/chat.js';
import { inert } from '../compose/inert.js';
import { pauseOf, post, withQuery } from '../post.js';

const SUPPRESS_EMBEDS = 4;
const DIALECT: Dialect = {
  maxBytes: 2000,
  escape: (text) => escapeMarkdown(inert(text)),
  bold: '**',
  link: ({ label, url }) => `[${label}](${url})`,
};

export const notifier: Notifier<ChannelOf<'discord'>> = {
  send: ({ url }, letter, delivery) =>
    post(
      {
        // Without `wait`, a message that is lost is still answered with 204.
        url: withQuery(url, 'wait', 'true'),
        body: { content: chatText(letter, DIALECT), allowed_mentions: { parse: [] }, flags: SUPPRESS_EMBEDS },
        read: ({ json }, usual) => pauseOf(json.retry_after, usual),
      },
      delivery,
    ),
};
