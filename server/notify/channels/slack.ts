import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { chatText, type Dialect, withoutEmphasis } from '../compose/chat.js';
import { inertWithEntities } from '../compose/inert.js';
import { post } from '../post.js';

const DIALECT: Dialect = {
  maxBytes: 3000,
  escape: (text) => withoutEmphasis(inertWithEntities(text)),
  bold: '*',
  link: ({ label, url }) => `<${url}|${label}>`,
};

export const notifier: Notifier<ChannelOf<'slack'>> = {
  send: ({ url }, letter, delivery) =>
    post(
      { url, body: { text: chatText(letter, DIALECT), unfurl_links: false, unfurl_media: false } },
      delivery,
    ),
};
