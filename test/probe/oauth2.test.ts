import type { RequestListener } from 'node:http';
import Provider from 'oidc-provider';
import { expect, test } from 'vitest';
import { makeCertificate } from '../support/certificates.js';
import { httpProxy } from './proxies.js';
import {
  check,
  closedAddress,
  httpTarget,
  never,
  redirectTo,
  reply,
  replyJson,
  replyStatus,
} from './targets.js';
import { tokenServer } from './token-server.js';

async function withEndpoint(answer: RequestListener, timeout = '10s') {
  const { monitor, oauth2 } = await tokenServer();
  const tokenUrl = (await httpTarget(answer)).url;
  return check({ ...monitor, timeout, auth: { oauth2: { ...oauth2, tokenUrl } } });
}

test('a real provider issues a token, for a secret that needs encoding, and refuses a wrong one', async () => {
  const client = { clientId: 'probe:1', clientSecret: 'a+b %2F:&=', scope: 'read' };
  const provider = new Provider('http://127.0.0.1', {
    clients: [
      {
        client_id: client.clientId,
        client_secret: client.clientSecret,
        grant_types: ['client_credentials'],
        redirect_uris: [],
        response_types: [],
      },
    ],
    scopes: ['read'],
    features: { clientCredentials: { enabled: true }, devInteractions: { enabled: false } },
    ttl: { ClientCredentials: 600 },
  });
  const endpoint = await httpTarget(provider.callback());
  const { url } = await httpTarget(async ({ headers }, response) => {
    const token = await provider.ClientCredentials.find(headers.authorization!.replace('Bearer ', ''));
    response.writeHead(token?.scope === 'read' ? 200 : 401).end();
  });
  const oauth2 = { ...client, tokenUrl: `${endpoint.url}/token` };
  expect((await check({ url, auth: { oauth2 } })).reason).toBeNull();
  expect(endpoint.requests).toHaveLength(1);
  expect(await check({ url, auth: { oauth2: { ...oauth2, clientSecret: 'out-of-date' } } })).toMatchObject({
    status: 'unknown',
    reason: 'credentials',
    message: expect.stringContaining('invalid_client'),
  });
});

test('a client that is refused by HTTP Basic signs in in the body', async () => {
  const { monitor, oauth2, forms } = await tokenServer({ wantsBody: true });
  const wishes = { scope: 'a b', audience: 'shop' };
  expect((await check({ ...monitor, auth: { oauth2: { ...oauth2, ...wishes } } })).reason).toBeNull();
  const asked = { grant_type: 'client_credentials', ...wishes };
  expect(forms).toEqual([asked, { ...asked, client_id: 'probe', client_secret: 'client-s3cret' }]);
});

test('variants and checks share a token until shortly before it expires, unless a field differs', async () => {
  const { monitor, oauth2, issued } = await tokenServer({ fields: { expires_in: '600' } });
  const at = (seconds: number) => check({ ...monitor, as: ['json', 'text'] }, { now: () => seconds * 1000 });
  const results = [...(await Promise.all([at(0), at(0)])), await at(560)];
  expect(results.map(({ status }) => status)).toEqual(['up', 'up', 'up']);
  expect(issued).toHaveLength(1);
  await at(590);
  expect(issued).toHaveLength(2);
  await check({ ...monitor, auth: { oauth2: { ...oauth2, scope: 'other' } } }, { now: () => 590_000 });
  expect(issued).toHaveLength(3);
});

test('a 401 to a kept token fetches one new one, and a 401 to a new one is the answer', async () => {
  const { monitor, issued } = await tokenServer();
  await check(monitor);
  issued.push('revoked');
  expect((await check({ ...monitor, as: ['json', 'text', 'yaml'] })).reason).toBeNull();
  expect(issued).toHaveLength(3);

  const [fresh, closed] = [await tokenServer(), await httpTarget(replyStatus(401))];
  expect((await check({ ...fresh.monitor, url: closed.url })).reason).toBe('status');
  expect(closed.requests).toHaveLength(1);
  expect((await check({ ...fresh.monitor, url: closed.url })).reason).toBe('status');
  expect(closed.requests).toHaveLength(3);
});

test('a token is masked, whether it was fetched or kept', async () => {
  const { monitor } = await tokenServer();
  for (let round = 0; round < 2; round++) {
    const result = await check({ ...monitor, expect: [{ equals: 'ok' }] });
    expect(result.message).toContain('Bearer ********');
    expect(JSON.stringify(result)).not.toContain('zq9');
  }
});

const endless: RequestListener = (_, response) => {
  const more = (): unknown => response.write(' '.repeat(50_000), (error) => error || more());
  more();
};

test.each<[string, RequestListener, string]>([
  ['400', replyStatus(400), 'credentials'],
  ['403', replyStatus(403), 'credentials'],
  ['429', replyStatus(429), 'auth'],
  ['503', replyStatus(503), 'auth'],
  ['a redirect', redirectTo('/login'), 'auth'],
  ['a page', reply('text/html', '<h1>Hello</h1>'), 'auth'],
  ['a token of two lines', replyJson({ access_token: 'a\r\nX: y' }), 'auth'],
  ['without end', endless, 'auth'],
])('a token endpoint that answers %s has its reason', async (_, answer, reason) => {
  const result = await withEndpoint(answer);
  expect(result).toMatchObject({ reason, status: reason === 'auth' ? 'down' : 'unknown' });
  expect(result.variants[0].evidence).toBeUndefined();
});

test('a token endpoint that hangs is down at the timeout, and holds up no check with a shorter one', async () => {
  expect(await withEndpoint(never, '200ms')).toMatchObject({
    reason: 'auth',
    message: expect.stringContaining('still waiting for an answer'),
  });
  const { api, oauth2 } = await tokenServer();
  const endpoint = await httpTarget(never);
  const monitor = { url: api.url, auth: { oauth2: { ...oauth2, tokenUrl: endpoint.url } } };
  const patient = check({ ...monitor, timeout: '5m' });
  expect((await check({ ...monitor, timeout: '200ms' })).reason).toBe('auth');
  endpoint.sockets.forEach((socket) => socket.destroy());
  expect((await patient).reason).toBe('auth');
});

test('the token endpoint is under the address rules, the proxy and the monitor’s authority', async () => {
  const root = makeCertificate({ name: 'root' });
  const { monitor, oauth2, forms } = await tokenServer({
    tls: makeCertificate({ issuer: root, names: 'IP:127.0.0.1' }),
  });
  expect((await check(monitor, { network: { deny: ['127.0.0.0/8'] } })).reason).toBe('blocked');
  expect((await check({ ...monitor, proxy: `http://${await closedAddress()}` })).reason).toBe('local');
  expect((await check(monitor)).reason).toBe('auth');
  expect(forms).toEqual([]);
  const proxy = await httpProxy();
  expect((await check({ ...monitor, proxy: proxy.url, tls: { ca: root.cert } })).reason).toBeNull();
  expect(proxy.asked).toEqual([`CONNECT ${new URL(oauth2.tokenUrl).host}`, `GET ${monitor.url}/`]);
});
