import { type Instant, MINUTE_MS } from '../../model/base/time.js';
import { locationLetter } from '../../notify/compose/location-letter.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import {
  hurryReviewsFrom,
  listLocations,
  markSilence,
  type StoredLocation,
} from '../../store/locations/locations.js';
import { findLastTick } from '../../store/monitoring/ticks.js';
import { lockAlerts } from '../../store/outbox/alert-states.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { queueLetters } from '../outbox/queue-mail.js';
import { statusOf } from './read-locations.js';

const TOLD_AFTER_MS = 5 * MINUTE_MS;

type Turns = Record<'silent' | 'back', StoredLocation[]>;

/** An agent that found no server to call was not silent, so the count starts when Nines does. */
async function findTurns(db: Db, now: Instant): Promise<Turns> {
  const seen = (await listLocations(db)).filter(({ lastSeenAt }) => lastSeenAt !== null);
  if (seen.length === 0) return { silent: [], back: [] };
  const tick = await findLastTick(db);
  const listeningSince = tick && now - tick.second < MINUTE_MS ? tick.resumedAt : now;
  return {
    silent: seen.filter(
      ({ lastSeenAt, silentSince }) =>
        silentSince === null && now - Math.max(lastSeenAt!, listeningSince) >= TOLD_AFTER_MS,
    ),
    back: seen.filter(({ lastSeenAt, silentSince }) => silentSince !== null && lastSeenAt !== silentSince),
  };
}

async function tell(context: Context, tx: Db): Promise<void> {
  await lockAlerts(tx);
  const now = context.now();
  const turns = await findTurns(tx, now);
  const to = (await readSettings(tx)).alerts.notify;
  for (const turn of ['silent', 'back'] as const) {
    const locations = turns[turn];
    for (const { key, lastSeenAt } of locations)
      await markSilence(tx, key, turn === 'silent' ? lastSeenAt : null);
    if (locations.length === 0) continue;
    const silences = locations.map((one) => ({ name: one.name, since: one.silentSince ?? one.lastSeenAt! }));
    const letter = locationLetter(turn, silences, { now, publicUrl: context.publicUrl });
    context.log.warn(`${letter.headline}.`);
    if (to.length > 0) await queueLetters(context, tx, [{ event: 'location', to, letter }]);
  }
}

/** Raises `location`, once when an agent has fallen silent and once when it returns. */
export async function watchLocations(context: Context): Promise<void> {
  const { silent, back } = await findTurns(context.db, context.now());
  if (silent.length + back.length > 0) await inTransaction(context.db, (tx) => tell(context, tx));
}

/** What a silent agent saw lapses with no result to mark it, and its services' alerts have to notice. */
export async function reviewSilentLocations({ db, now }: Context): Promise<void> {
  const silent = (await listLocations(db)).filter((location) => statusOf(location, now()) === 'silent');
  if (silent.length === 0) return;
  await inTransaction(db, async (tx) => {
    await lockAlerts(tx);
    await hurryReviewsFrom(
      tx,
      silent.map(({ key }) => key),
      now(),
    );
  });
}
