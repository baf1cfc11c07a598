// Keeps OAuth tokens, and shares them between the checks of this process.
import { DAY_MS, type Instant, MINUTE_MS } from '../../model/base/time.js';
import type { oauth2 } from '../../model/monitor/auth/oauth2.js';
import { headerOf } from '../../net/http/request.js';
import { memoByObject } from '../../runtime/memo.js';
import { basicTokenOf, type Client, type Occasion, requestGrant } from './oauth2-grant.js';
import { type AuthContext, type AuthScheme, withHeaders } from './scheme.js';

/** For a token that does not say. Not every API answers an expired one with 401. */
const ASSUMED_LIFE_MS = 5 * MINUTE_MS;
const RENEW_EARLY_MS = 30_000;
/** With less time than this, a second request would say nothing about the endpoint. */
const MIN_RETRY_MS = 1000;
const DEADLINE_TOLERANCE_MS = 100;

interface Pending {
  token: Promise<string>;
  context: AuthContext;
  deadlineMs: number;
}

const kept = new Map<string, { token: string; renewAt: Instant }>();
const pending = new Map<string, Pending>();
/** The tokens that a check waited for. Another one would do no better than those. */
const freshTokensOf = memoByObject((_: AuthContext) => new Set<string>());

function keyOf({ tokenUrl, clientId, clientSecret, scope, audience }: Client): string {
  return JSON.stringify([tokenUrl, clientId, clientSecret, scope, audience]);
}

async function fetchAndKeep(client: Client, occasion: Occasion): Promise<string> {
  const askedAt = occasion.context.now();
  const { access_token: token, expires_in: seconds } = await requestGrant(client, occasion);
  const lifeMs = Math.min(seconds === undefined ? ASSUMED_LIFE_MS : seconds * 1000, DAY_MS);
  for (const [key, { renewAt }] of kept) if (renewAt <= askedAt) kept.delete(key);
  kept.set(keyOf(client), { token, renewAt: askedAt + lifeMs - Math.min(RENEW_EARLY_MS, lifeMs / 2) });
  return token;
}

/** Joins a request that is under way, unless its route or its deadline could make this check fail. */
function fetchShared(client: Client, occasion: Occasion, joinsOthers = true): Promise<string> {
  const { context, connection } = occasion;
  const key = JSON.stringify([keyOf(client), connection.network.proxy]);
  const deadlineMs = performance.now() + connection.timeLeftMs;
  const running = pending.get(key);
  if (running?.context === context) return running.token;
  if (running && joinsOthers && running.deadlineMs <= deadlineMs + DEADLINE_TOLERANCE_MS) {
    return running.token.catch((error) =>
      connection.timeLeftMs < MIN_RETRY_MS ? Promise.reject(error) : fetchShared(client, occasion, false),
    );
  }
  const token: Promise<string> = fetchAndKeep(client, occasion).finally(() => {
    if (pending.get(key)?.token === token) pending.delete(key);
  });
  pending.set(key, { token, context, deadlineMs });
  return token;
}

async function tokenFor(client: Client, occasion: Occasion): Promise<string> {
  const { context, connection } = occasion;
  const known = kept.get(keyOf(client));
  if (known && context.now() < known.renewAt) return known.token;
  const token = await connection.waitFor(fetchShared(client, occasion));
  freshTokensOf(context).add(token);
  return token;
}

export const scheme: AuthScheme<typeof oauth2> = {
  async authorize(request, client, context, connection) {
    context.hidden.add(basicTokenOf(client));
    const token = await tokenFor(client, { context, connection, apiOrigin: request.url.origin });
    context.hidden.add(token);
    return withHeaders(request, ['Authorization', `Bearer ${token}`]);
  },
  shouldRetry(sent, client, context) {
    const token = headerOf(sent, 'authorization')!.slice('Bearer '.length);
    if (freshTokensOf(context).has(token)) return false;
    // Another variant may have replaced it already.
    if (kept.get(keyOf(client))?.token === token) kept.delete(keyOf(client));
    return true;
  },
};
