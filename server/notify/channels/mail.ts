import type { ChannelOf } from '../../model/notify/channel.js';
import type { Notifier } from '../notifier.js';
import { sendMail } from '../smtp/send.js';

export const notifier: Notifier<ChannelOf<'mail'>> = {
  // A message keeps its own recipients, as each of them may take it at another time.
  send(_config, letter, { uid, now, events, recipients, ready, mail, signal }) {
    const { server, ...extras } = mail!;
    return sendMail(
      server,
      { ...extras, uid, events, letter, to: recipients, envelopeTo: ready, date: new Date(now) },
      signal,
    );
  },
};
