import { hashToken, newToken } from '../../accounts/tokens.js';
import type { Subscriber } from '../../model/api/status-page.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { DAY_MS, HOUR_MS, toIso } from '../../model/base/time.js';
import { composeConfirmation } from '../../notify/compose/subscribers.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { hasPublicService } from '../../store/services/public-services.js';
import { loadPageSettings } from '../../store/status/page-settings.js';
import {
  countSubscribers,
  deleteSubscriber,
  deleteUnconfirmed,
  findSubscribers,
  markConfirmed,
  saveRequest,
} from '../../store/status/subscribers.js';
import { spendAttempt } from '../accounts/throttle.js';
import type { Context } from '../context.js';
import { hasMailServer } from '../outbox/mail-settings.js';
import { queueLetters } from '../outbox/queue-mail.js';

const MAX_SUBSCRIBERS = 10_000;
const TIME_TO_CONFIRM_MS = 2 * DAY_MS;
const GAP_BETWEEN_REQUESTS_MS = HOUR_MS;
/** All requests count as one address's. A refusal by the real one would tell that somebody else had entered it. */
const ANY_ADDRESS = '*';

export async function takesSubscribers(context: Context): Promise<boolean> {
  const { subscriptions } = await loadPageSettings(context.db);
  return subscriptions && (await hasMailServer(context)) && (await hasPublicService(context.db));
}

/** An address that subscribes already takes the same steps, so that neither the answer nor its time tells. */
export async function subscribe(context: Context, email: string, client: string): Promise<void> {
  const { db, publicUrl } = context;
  if (!(await takesSubscribers(context)) || (await countSubscribers(db)) >= MAX_SUBSCRIBERS) {
    throw new ConflictError('This page takes no subscribers. Follow its feed instead.');
  }
  await spendAttempt(context, { kind: 'subscription', email: ANY_ADDRESS, client });
  const token = newToken();
  await inTransaction(db, async (tx) => {
    await deleteUnconfirmed(tx, context.now() - TIME_TO_CONFIRM_MS);
    const request = { email, confirmHash: hashToken(token), leaveToken: newToken() };
    if (!(await saveRequest(tx, request, context.now(), GAP_BETWEEN_REQUESTS_MS))) return;
    const page = { name: (await loadPageSettings(tx)).name, url: `${publicUrl}/status` };
    const letter = composeConfirmation(page, `${page.url}/confirm#${token}`);
    await queueLetters(context, tx, [{ event: 'subscription', to: [email], letter }], {
      toSubscribers: true,
    });
  });
}

export async function confirmSubscription({ db, now }: Context, token: string): Promise<void> {
  await deleteUnconfirmed(db, now() - TIME_TO_CONFIRM_MS);
  if (!(await markConfirmed(db, hashToken(token), now()))) {
    throw new NotFoundError('This link has expired, or a newer one has replaced it. Subscribe again.');
  }
}

/** It succeeds for any token, as a mail program may repeat it. The address is forgotten. */
export async function unsubscribe({ db }: Context, leaveToken: string): Promise<void> {
  await deleteSubscriber(db, { leaveToken });
}

export async function listSubscribers(
  { db }: Context,
  afterId: number,
  limit: number,
): Promise<Subscriber[]> {
  const subscribers = await findSubscribers(db, afterId, limit);
  return subscribers.map(({ id, email, confirmedAt }) => ({ id, email, since: toIso(confirmedAt) }));
}

export function removeSubscriber({ db, now }: Context, actor: Actor, id: number): Promise<void> {
  return inTransaction(db, async (tx) => {
    if (!(await deleteSubscriber(tx, { id }))) throw new NotFoundError(`No subscriber has the id ${id}.`);
    await recordAudit(tx, { at: now(), actor, action: 'subscriber.remove', subject: `subscriber ${id}` });
  });
}
