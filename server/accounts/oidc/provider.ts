// The code flow with PKCE. Load this file late: most installations have no provider.
import * as client from 'openid-client';
import type { OidcSettings } from '../../model/api/sign-on.js';
import { messageOf } from '../../model/base/errors.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { sendOnce } from '../../net/http/send-once.js';
import { SignOnError } from '../errors.js';
import { type Visitor, visitorOf } from './claims.js';

const TIMEOUT_MS = 10_000;
const MAX_ANSWER_BYTES = 1 << 20;

/** What one sign-in must come back with. */
export interface Challenge {
  state: string;
  nonce: string;
  verifier: string;
  redirectUri: string;
}

/** Requests take the installation's proxy and resolvers, as those of checks do. */
function fetchThrough(network: NetworkRules): client.CustomFetch {
  return async (url, { method, headers, body }) => {
    const call = { url, method, headers, body: body?.toString(), network };
    const reply = await sendOnce({ ...call, timeoutMs: TIMEOUT_MS, maxBodyBytes: MAX_ANSWER_BYTES });
    if (!reply.answered) throw new SignOnError('unavailable', reply.message);
    if (reply.status >= 500) throw new SignOnError('unavailable', `${url} answered ${reply.status}.`);
    const answerHeaders = Object.entries(reply.headers).map(([name, value]) => [name, String(value)]);
    return new Response(reply.body.length > 0 ? reply.body : null, {
      status: reply.status,
      headers: answerHeaders,
    });
  };
}

/** HTTP Basic is what a provider must take, unless it lists other ways only. */
function authenticateWith(secret: string): client.ClientAuth {
  return (server, metadata, body, headers) => {
    if (server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') === false) {
      return client.ClientSecretPost(secret)(server, metadata, body, headers);
    }
    // The library's own also escapes "-", "_" and ".", which some providers do not undo.
    headers.set(
      'authorization',
      `Basic ${btoa([metadata.client_id, secret].map(encodeURIComponent).join(':'))}`,
    );
  };
}

/** The library wraps the telling error, and keeps the provider's own words in fields. */
function explain(error: unknown, failure: 'unavailable' | 'refused'): SignOnError {
  const words: unknown[] = [];
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause instanceof SignOnError) return cause;
    words.push(messageOf(cause), Reflect.get(cause, 'error'), Reflect.get(cause, 'error_description'));
  }
  return new SignOnError(failure, words.filter(Boolean).join(': '));
}

/** Asked at each step, so that a provider that is away is met here, and not as the browser's error page. */
async function discover(settings: OidcSettings, network: NetworkRules): Promise<client.Configuration> {
  const issuer = new URL(settings.issuer);
  const execute = [
    client.enableNonRepudiationChecks,
    ...(issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
  ];
  const options = { execute, [client.customFetch]: fetchThrough(network) };
  try {
    return await client.discovery(
      issuer,
      settings.clientId,
      {},
      authenticateWith(settings.clientSecret),
      options,
    );
  } catch (error) {
    throw explain(error, 'unavailable');
  }
}

export async function authorizationUrl(
  settings: OidcSettings,
  network: NetworkRules,
  challenge: Challenge,
): Promise<string> {
  const provider = await discover(settings, network);
  // Some providers tell groups only under this scope, and others refuse a scope that they do not know.
  const asksForGroups =
    settings.roles.length > 0 && provider.serverMetadata().scopes_supported?.includes('groups');
  return client.buildAuthorizationUrl(provider, {
    redirect_uri: challenge.redirectUri,
    scope: `openid email profile${asksForGroups ? ' groups' : ''}`,
    state: challenge.state,
    nonce: challenge.nonce,
    code_challenge: await client.calculatePKCECodeChallenge(challenge.verifier),
    code_challenge_method: 'S256',
  }).href;
}

/** `search` is the query with which the provider sent the browser back. */
export async function redeemCode(
  settings: OidcSettings,
  network: NetworkRules,
  challenge: Challenge,
  search: string,
): Promise<Visitor> {
  const provider = await discover(settings, network);
  try {
    const tokens = await client.authorizationCodeGrant(provider, new URL(search, challenge.redirectUri), {
      expectedState: challenge.state,
      expectedNonce: challenge.nonce,
      pkceCodeVerifier: challenge.verifier,
    });
    const idToken = tokens.claims()!;
    const userInfo = provider.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(provider, tokens.access_token, idToken.sub)
      : {};
    return visitorOf(idToken, userInfo, settings.groupsClaim);
  } catch (error) {
    throw explain(error, 'refused');
  }
}
