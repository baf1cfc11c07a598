import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Receipt } from '../../model/notify/outbox.js';
import { chatLines, chatTitle } from '../compose/chat.js';
import { post } from '../post.js';

const MAX_TITLE_BYTES = 250;
const MAX_BODY_BYTES = 1500;
const TYPES: Record<Letter['tone'], string> = {
  bad: 'failure',
  warn: 'warning',
  good: 'success',
  neutral: 'info',
};

function read({ status }: { status: number }): Partial<Receipt> {
  // Some of its destinations may have the message, and would get it again.
  if (status === 424) return { retry: 'never' };
  if (status !== 204) return {};
  const answer = 'HTTP 204: Apprise has no destinations under this key, and sent nothing.';
  return { accepted: [], answer, fault: 'server', retry: 'hourly' };
}

export const notifier: Notifier<ChannelOf<'apprise'>> = {
  send({ url }, letter, delivery) {
    const { action, tone } = letter;
    const lines = [
      ...chatLines(letter, MAX_BODY_BYTES),
      ...(action ? [`${action.label}: ${action.url}`] : []),
    ];
    const body = {
      title: chatTitle(letter, MAX_TITLE_BYTES),
      body: lines.join('\n'),
      type: TYPES[tone],
      format: 'text',
    };
    return post({ url, body, read }, delivery);
  },
};
