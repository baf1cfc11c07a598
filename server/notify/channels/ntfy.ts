import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { NTFY_TOPIC } from '../../model/notify/channels/ntfy.js';
import type { Letter } from '../../model/notify/letter.js';
import { chatLines, chatTitle } from '../compose/chat.js';
import { post } from '../post.js';

const MAX_TITLE_BYTES = 250;
/** The whole request may have 8,192 bytes, and JSON can double a text. */
const MAX_MESSAGE_BYTES = 3000;
const LOOKS: Record<Letter['tone'], { priority: number; tags: string[] }> = {
  bad: { priority: 4, tags: ['red_circle'] },
  warn: { priority: 3, tags: ['orange_circle'] },
  good: { priority: 3, tags: ['green_circle'] },
  neutral: { priority: 2, tags: [] },
};

export const notifier: Notifier<ChannelOf<'ntfy'>> = {
  send({ url, token }, letter, delivery) {
    // Posted to the topic itself, the JSON would be shown as the message.
    const root = new URL(url);
    const topic = NTFY_TOPIC.exec(root.pathname)![1];
    root.pathname = root.pathname.replace(NTFY_TOPIC, '/');
    const body = {
      topic,
      title: chatTitle(letter, MAX_TITLE_BYTES),
      message: chatLines(letter, MAX_MESSAGE_BYTES).join('\n'),
      click: letter.action?.url,
      ...LOOKS[letter.tone],
    };
    return post(
      { url: root.href, body, headers: token ? { authorization: `Bearer ${token}` } : {} },
      delivery,
    );
  },
};
