import { beforeAll, expect, test } from 'vitest';
import { type Access, defineRoute, type Route } from '../../server/api/route.js';
import { ROUTES } from '../../server/api/routes/index.js';
import { selfCheckToken } from '../../server/operations/tokens/self-check-token.js';
import { type ApiClient, apiClient, startApi, type TestApi } from '../support/api.js';

/** Viewers read and editors write, except for these. A route that departs from that must be listed here. */
const EXCEPTIONS: [RegExp, Access][] = [
  [/^get \/(health|api\/docs|api\/v1\/(openapi\.json|nines\.proto|nines\.schema\.json))$/, 'public'],
  [/^\w+ \/api\/v1\/(session|password-resets|links\/\w+)$/, 'public'],
  [/^\w+ \/api\/v1\/heartbeats\/:token$/, 'public'],
  [/^get \/api\/v1\/services\/.*\/(settings|archived-monitors)$/, 'editor'],
  [/^post \/api\/v1\/plans\/(analysis|answer|brief)$/, 'viewer'],
  [/^get \/api\/v1\/shared-plans\/:token$/, 'public'],
  [/^get \/(api\/v1\/(status|demo)|badges\/:key\/\w+\.svg)$/, 'public'],
  [/^get \/(status\/(feed\.atom|logo)|api\/v1\/status\/(page|notices(\/:id)?))$/, 'public'],
  [/^\w+ \/api\/v1\/status\/(subscriptions(\/confirmation)?|unsubscribe\/:token)$/, 'public'],
  [/^get \/api\/v1\/status\/private\/:token(\/periods\/:id\/statement\.pdf)?$/, 'public'],
  [/^get .*\/private-page$/, 'editor'],
  [/^\w+ \/api\/v1\/status-page\/(settings|subscribers)\b/, 'admin'],
  [/^get \/auth\/oidc\/(start|callback)$/, 'public'],
  [/^\w+ \/api\/v1\/account(\/password|\/second-factor(\/removal)?)?$/, 'viewer'],
  [/^\w+ \/api\/v1\/agent\//, 'agent'],
  [/^(post|put|delete) \/api\/v1\/(locations|logo)\b/, 'admin'],
  [/^get \/api\/v1\/channels$/, 'editor'],
  [/^\w+ \/api\/v1\/(people|tokens|audit|mail|channels|checklist|services\/:key\/test-alert)\b/, 'admin'],
];

function expectedAccess({ method, path }: Route): Access {
  const exception = EXCEPTIONS.find(([pattern]) => pattern.test(`${method} ${path}`));
  return exception?.[1] ?? (method === 'get' ? 'viewer' : 'editor');
}

const unlabelled = defineRoute({
  method: 'get',
  path: '/api/v1/unlabelled',
  summary: '',
  handle() {},
} as never);

let api: TestApi;
beforeAll(async () => void (api = await startApi({ extraRoutes: [unlabelled] })));

async function tokenClient(role: string) {
  const { body } = await api.admin.post('/api/v1/tokens', { name: role, role });
  return apiClient(api.origin, { authorization: `Bearer ${body.token}` });
}

/** No such thing exists, so a request that is let in changes nothing. */
const tryRoute = (client: ApiClient, { method, path }: Route) =>
  client.send(method.toUpperCase(), path.replace(/:\w+/g, '999999'));

test.each([
  ['nobody', 401, ['public']],
  ['viewer', 403, ['public', 'viewer']],
  ['editor', 403, ['public', 'viewer', 'editor']],
  ['admin', 403, ['public', 'viewer', 'editor', 'admin']],
])('every route admits %s only where it should', async (role, refusal, admitted) => {
  const client = role === 'nobody' ? api.anonymous : await tokenClient(role);
  const [seen, expected]: Record<string, unknown>[] = [{}, {}];
  for (const route of ROUTES) {
    const name = `${route.method} ${route.path}`;
    const { status } = await tryRoute(client, route);
    seen![name] = [401, 403, 500].includes(status) ? status : 'admitted';
    expected![name] = admitted.includes(expectedAccess(route)) ? 'admitted' : refusal;
  }
  expect(seen).toEqual(expected);
});

test('every write from another origin is refused, even with a session', async () => {
  for (const { method, path } of ROUTES.filter((route) => route.method !== 'get')) {
    const answer = await api.admin.send(method.toUpperCase(), path, undefined, {
      origin: 'https://example.org',
    });
    expect(answer.status, `${method} ${path}`).toBe(403);
  }
});

test.each([
  [{ origin: 'null' }, 403],
  [{ origin: 'http://127.0.0.1:1' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ 'sec-fetch-site': 'same-origin', origin: 'https://behind-a-proxy.example.com' }, 200],
])('a write with %j is %i', async (headers, status) => {
  expect((await api.viewer.patch('/api/v1/account', { name: 'Viewer' }, headers)).status).toBe(status);
});

test('a route that does not say who may use it admits nobody', async () => {
  expect((await api.admin.get('/api/v1/unlabelled')).status).toBe(403);
});

test('a wrong token is 401 with a challenge, even beside a session', async () => {
  const answer = await api.admin.get('/api/v1/services', { authorization: 'Bearer wrong' });
  expect([answer.status, answer.headers.get('www-authenticate')]).toEqual([401, 'Bearer realm="Nines"']);
});

test("a proxy's own Basic credentials leave the session in force", async () => {
  expect((await api.viewer.get('/api/v1/services', { authorization: 'Basic YTpi' })).status).toBe(200);
});

test('the token with which Nines checks itself can only read', async () => {
  const client = apiClient(api.origin, { authorization: `bearer ${selfCheckToken(api.context)}` });
  expect((await client.get('/api/v1/session')).body.user.role).toBe('viewer');
});
