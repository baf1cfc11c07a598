import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { valueAt } from '../../model/base/json-walk.js';
import { TELEGRAM_URL } from '../../model/notify/channels/telegram.js';
import { chatText } from '../compose/chat.js';
import { pauseOf, post } from '../post.js';

export const notifier: Notifier<ChannelOf<'telegram'>> = {
  send: ({ url = TELEGRAM_URL, token, chatId }, letter, delivery) =>
    post(
      {
        url: `${url.replace(/\/+$/, '')}/bot${token}/sendMessage`,
        // With no `parse_mode` there is no markup to escape.
        body: {
          chat_id: chatId,
          text: chatText(letter, { maxBytes: 4096 }),
          link_preview_options: { is_disabled: true },
        },
        read: ({ json }, usual) => ({
          ...pauseOf(valueAt(json, ['parameters', 'retry_after']), usual),
          ...(json.ok === false && !usual.fault && { accepted: [], fault: 'server' }),
        }),
      },
      delivery,
    ),
};
