import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import type { Letter } from '../../model/notify/letter.js';
import { chatLines, chatTitle } from '../compose/chat.js';
import { post } from '../post.js';

const MAX_TITLE_BYTES = 600;
/** Teams takes 28 KB after wrapping a card, and JSON can double a text. */
const MAX_LINES_BYTES = 6000;
const COLOURS: Record<Letter['tone'], string> = {
  bad: 'Attention',
  warn: 'Warning',
  good: 'Good',
  neutral: 'Default',
};

/** Unlike a TextBlock, a TextRun is not read as Markdown. */
function block(text: string, look: object = {}): object {
  return { type: 'RichTextBlock', spacing: 'Small', inlines: [{ type: 'TextRun', text, ...look }] };
}

function cardOf(letter: Letter): object {
  const { tone, action } = letter;
  return {
    type: 'AdaptiveCard',
    version: '1.4',
    body: [
      block(chatTitle(letter, MAX_TITLE_BYTES), { weight: 'Bolder', size: 'Medium', color: COLOURS[tone] }),
      ...chatLines(letter, MAX_LINES_BYTES).map((line) => block(line)),
    ],
    actions: action ? [{ type: 'Action.OpenUrl', title: action.label, url: action.url }] : [],
  };
}

export const notifier: Notifier<ChannelOf<'teams'>> = {
  send({ url }, letter, delivery) {
    const attachment = {
      contentType: 'application/vnd.microsoft.card.adaptive',
      contentUrl: null,
      content: cardOf(letter),
    };
    return post({ url, body: { type: 'message', attachments: [attachment] } }, delivery);
  },
};
