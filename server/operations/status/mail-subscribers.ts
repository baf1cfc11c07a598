import type { Letter } from '../../model/notify/letter.js';
import type { PageAddress } from '../../notify/compose/subscribers.js';
import type { Db } from '../../store/db/database.js';
import { loadPageSettings } from '../../store/status/page-settings.js';
import { findSubscribers } from '../../store/status/subscribers.js';
import type { Context } from '../context.js';
import { queueLetters } from '../outbox/queue-mail.js';

const MAILS_AT_ONCE = 500;

/** Each gets a mail of their own, so that none sees another's address. With subscriptions off, nobody does. */
export async function mailSubscribers(
  context: Context,
  tx: Db,
  event: 'notice' | 'maintenance',
  compose: (page: PageAddress) => Letter,
): Promise<void> {
  const { name, subscriptions } = await loadPageSettings(tx);
  if (!subscriptions) return;
  const letter = compose({ name, url: `${context.publicUrl}/status` });
  let batch = await findSubscribers(tx, 0, MAILS_AT_ONCE);
  for (; batch.length > 0; batch = await findSubscribers(tx, batch.at(-1)!.id, MAILS_AT_ONCE)) {
    const mails = batch.map(({ email, leaveToken }) => {
      const unsubscribeUrl = `${context.publicUrl}/api/v1/status/unsubscribe/${leaveToken}`;
      // RFC 8058: a mail program posts to this address when its reader clicks "Unsubscribe".
      const headers = {
        'List-Unsubscribe': `<${unsubscribeUrl}>`,
        'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
      };
      return { event, to: [email], letter: { ...letter, unsubscribeUrl }, headers };
    });
    await queueLetters(context, tx, mails, { toSubscribers: true });
  }
}
