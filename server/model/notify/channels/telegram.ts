import { z } from 'zod';
import { field, secret } from '../../base/marks.js';
import { defineChannel, urlField } from '../channel-spec.js';

export const TELEGRAM_URL = 'https://api.telegram.org';

export const telegram = defineChannel({
  type: 'telegram',
  label: 'Telegram',
  hint: 'Ask @BotFather for a bot, and add the bot to the chat.',
  fields: {
    token: secret(
      z
        .string()
        .max(200)
        .regex(/^[\w:-]+$/, 'Give the token as BotFather prints it.'),
      { label: 'Bot token' },
    ).describe('The bot’s token, from @BotFather.'),
    chatId: field(z.union([z.string().trim().min(1).max(100), z.int()]), {
      label: 'Chat ID',
      placeholder: '-1001234567890',
    }).describe('The chat that the bot writes to.'),
    url: urlField({ label: 'Bot API server', secret: 'url', placeholder: TELEGRAM_URL })
      .optional()
      .describe('A Bot API server other than Telegram’s own.'),
  },
  describe: ({ chatId }) => `chat ${chatId}`,
});
