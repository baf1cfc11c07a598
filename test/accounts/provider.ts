// A real OpenID Connect provider on loopback, and a Nines that trusts it.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import Provider from 'oidc-provider';
import { startApi } from '../support/api.js';
import { cleanUpLater } from '../support/cleanup.js';

const CLIENT = { client_id: 'nines-1.example', client_secret: 'a secret: with+signs/%' };
const KEY = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
const LOGIN_PAGE = '<title>Provider</title><form><input name="subject" aria-label="Subject"></form>';

function createProvider(issuer: string, redirectUri: string, people: Map<string, object>) {
  return new Provider(issuer, {
    clients: [{ ...CLIENT, redirect_uris: [redirectUri] }],
    jwks: { keys: [KEY] },
    cookies: { keys: ['a-key-for-tests-only'] },
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'], profile: ['name'], groups: ['groups'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people.get(sub) }) }),
  });
}

/** Whoever names a subject is signed in as it. The subject "cancel" declines. */
async function logIn(provider: Provider, request: IncomingMessage, response: ServerResponse) {
  const accountId = new URL(request.url!, provider.issuer).searchParams.get('subject');
  if (!accountId) return void response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
  if (accountId === 'cancel')
    return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
  grant.addOIDCScope((await provider.interactionDetails(request, response)).params.scope as string);
  const result = { login: { accountId }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, result);
}

export async function startWithProvider(env: Record<string, string> = {}) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => server.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const api = await startApi({
    env: {
      NINES_OIDC_ISSUER: issuer,
      NINES_OIDC_CLIENT_ID: CLIENT.client_id,
      NINES_OIDC_CLIENT_SECRET: CLIENT.client_secret,
      ...env,
    },
  });
  /** The claims of each subject. */
  const people = new Map<string, object>();
  const state = { isAway: false };
  const provider = createProvider(issuer, `${api.origin}/auth/oidc/callback`, people);
  const answer = provider.callback();
  server.on('request', (request, response) => {
    if (state.isAway) request.socket.destroy();
    else if (request.url!.startsWith('/interaction/')) void logIn(provider, request, response);
    else void answer(request, response);
  });
  return { ...api, provider: Object.assign(state, { people }) };
}

export type ApiWithProvider = Awaited<ReturnType<typeof startWithProvider>>;
