// Takes the messages whose turn it is, less what a storm puts into digests.
import { admit, NO_TRAFFIC } from '../../alerts/storm.js';
import type { Instant } from '../../model/base/time.js';
import type { ChannelType } from '../../model/notify/channel.js';
import { type Db, inTransaction, lock } from '../../store/db/database.js';
import { type ClaimedMessage, findDueMessages, leaseMessages } from '../../store/outbox/delivery.js';
import { foldIntoDigest, loadTraffic, saveTraffic, type Storm } from '../../store/outbox/digests.js';

/** A look that finds only storms is repeated, so that other recipients do not wait behind them. */
const MAX_LOOKS = 20;

const nameOf = ({ destination }: ClaimedMessage, recipient: string): string =>
  destination ?? `mail:${recipient.toLowerCase()}`;

/** Counts the messages, and folds those of a storm. Gives them back without the recipients that get a digest. */
async function withoutStorms(tx: Db, due: ClaimedMessage[], now: Instant): Promise<ClaimedMessage[]> {
  const counted = due
    .filter(({ digestible }) => digestible)
    .flatMap((message) =>
      message.ready.map((recipient) => ({ message, recipient, name: nameOf(message, recipient) })),
    );
  if (counted.length === 0) return due;
  const traffic = await loadTraffic(
    tx,
    counted.map(({ name }) => name),
  );
  const storms = new Map<string, Storm>();
  for (const { message, recipient, name } of counted) {
    const { verdict, traffic: after } = admit(traffic.get(name) ?? NO_TRAFFIC, message.id, now);
    traffic.set(name, after);
    if (verdict === 'alone' || storms.has(name)) continue;
    const spared = after.recent.map(({ id }) => id);
    storms.set(name, { name, recipient, sample: message, begins: verdict === 'storm-begins', spared });
  }
  await saveTraffic(tx, traffic);
  for (const storm of storms.values()) await foldIntoDigest(tx, storm, now);

  return due.flatMap((message) => {
    if (!message.digestible || message.ready.length === 0) return message;
    const goesAlone = (recipient: string): boolean =>
      storms.get(nameOf(message, recipient))?.spared.includes(message.id) ?? true;
    const ready = message.ready.filter(goesAlone);
    return ready.length > 0 ? { ...message, ready, pending: message.pending.filter(goesAlone) } : [];
  });
}

/** Servers take turns, so that they count a destination's messages together. */
export function claimMessages(
  db: Db,
  channel: ChannelType,
  limit: number,
  now: Instant,
): Promise<ClaimedMessage[]> {
  return inTransaction(db, async (tx) => {
    await lock(tx, 'outbox');
    for (let look = 0; look < MAX_LOOKS; look++) {
      const due = await findDueMessages(tx, channel, limit, now);
      if (due.length === 0) break;
      const going = await withoutStorms(tx, due, now);
      if (going.length > 0) return leaseMessages(tx, going, now);
    }
    return [];
  });
}
