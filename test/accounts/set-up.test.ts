import { expect, test } from 'vitest';
import { DAY_MS } from '../../server/model/base/time.js';
import { signInLink } from '../../server/operations/accounts/sign-in-link.js';
import { ADMIN_TOKEN, AS_ADMIN, rawRequest } from '../api/raw-request.js';
import { apiClient, serveApp } from '../support/api.js';
import { testContext } from '../support/database.js';
import { clientFrom, PASSWORD, tokenIn } from './people.js';

async function freshNines(env: Record<string, string> = {}) {
  const { context, clock } = await testContext({ env: { NINES_ADMIN_TOKEN: ADMIN_TOKEN, ...env } });
  const { origin, anonymous } = await serveApp(context);
  const setUp = (link: string, email = 'first@example.com', headers = {}) =>
    anonymous.post(
      '/api/v1/links/setup',
      { token: tokenIn(link), email, name: 'First', password: PASSWORD },
      headers,
    );
  return { context, clock, origin, anonymous, setUp, link: (await signInLink(context))! };
}

test('of several people who use set-up links at once, exactly one becomes the admin', async () => {
  const { context, origin, anonymous, setUp, link } = await freshNines();
  const fromSecondServer = (await signInLink(context))!;
  expect((await anonymous.get('/api/v1/session')).body).toEqual({ user: null, needsSetUp: true });

  const answers = await Promise.all(
    [link, link, fromSecondServer].map((one, n) => setUp(one, `p${n}@example.com`)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404, 404]);
  const winner = answers.find(({ status }) => status === 200)!;
  expect(winner.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax$/);
  expect((await clientFrom(origin, winner).get('/api/v1/people')).body.people).toMatchObject([
    { role: 'admin' },
  ]);
  expect(await signInLink(context)).toBeNull();
});

test('only a set-up link that is under a week old creates the admin', async () => {
  const { origin, clock, setUp, link } = await freshNines();
  const invited = await apiClient(origin, AS_ADMIN).post('/api/v1/people', {
    email: 'a@example.com',
    role: 'viewer',
  });
  expect((await setUp(invited.body.link)).status).toBe(404);
  expect((await setUp(`#${'a'.repeat(43)}`)).status).toBe(404);
  clock.advance(7 * DAY_MS);
  expect((await setUp(link)).status).toBe(404);
});

test('behind a TLS proxy, links name the public address and the cookie is Secure', async () => {
  const publicUrl = 'https://nines.example.com';
  const { origin, setUp, link } = await freshNines({ PUBLIC_URL: publicUrl, NINES_TRUST_PROXY: '1' });
  expect(link).toMatch(/^https:\/\/nines\.example\.com\/setup#/);
  const proxied = { origin: publicUrl, 'x-forwarded-for': '192.0.2.1' };
  const answer = await setUp(link, 'first@example.com', proxied);
  expect(answer.headers.get('set-cookie')).toMatch(/^nines_session=.*; Secure/);

  const admin = clientFrom(origin, answer);
  expect((await admin.post('/api/v1/tokens', { name: 'a', role: 'viewer' }, proxied)).status).toBe(201);
  expect((await admin.get('/api/v1/audit?limit=1', proxied)).body.next).toMatch(`${publicUrl}/api/v1/audit?`);
});

test('with PUBLIC_URL and a proxy set, signing in on the machine itself still works over plain HTTP', async () => {
  const { origin, setUp, link } = await freshNines({
    PUBLIC_URL: 'https://nines.example.com',
    NINES_TRUST_PROXY: '1',
  });
  const answer = await setUp(link, 'first@example.com', { origin });
  expect(answer.status).toBe(200);
  expect(answer.headers.get('set-cookie')).not.toContain('Secure');
});

test('the Host header has no say in the link that is mailed', async () => {
  const { origin } = await freshNines();
  const headers = { ...AS_ADMIN, host: 'example.org', 'content-type': 'application/json' };
  const answer = await rawRequest(
    `${origin}/api/v1/people`,
    headers,
    'POST',
    '{"email":"a@example.com","role":"viewer"}',
  );
  expect(JSON.parse(answer.text).link).toMatch(`${origin}/invitation#`);
});
