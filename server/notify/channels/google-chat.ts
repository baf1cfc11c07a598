import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { chatText, type Dialect, withoutEmphasis } from '../compose/chat.js';
import { inert } from '../compose/inert.js';
import { post, withQuery } from '../post.js';

const DIALECT: Dialect = {
  maxBytes: 4000,
  // It has no escape for the brackets of mentions and links.
  escape: (text) => inert(withoutEmphasis(text).replaceAll('<', '‹').replaceAll('>', '›')),
  bold: '*',
  link: ({ label, url }) => `<${url}|${label}>`,
};

export const notifier: Notifier<ChannelOf<'google-chat'>> = {
  send({ url }, letter, delivery) {
    const { about, uid } = delivery;
    const outageStart = about?.alerts.findLast((alert) => alert.outageStart !== undefined)?.outageStart;
    const threadKey = about && outageStart !== undefined ? `${about.facts.key}-${outageStart}` : uid;
    return post(
      {
        // Without this option the thread's key is ignored.
        url: withQuery(url, 'messageReplyOption', 'REPLY_MESSAGE_FALLBACK_TO_NEW_THREAD'),
        body: { text: chatText(letter, DIALECT), thread: { threadKey } },
      },
      delivery,
    );
  },
};
