import { beforeAll, expect, test } from 'vitest';
import { roleFor, visitorOf } from '../../server/accounts/oidc/claims.js';
import { readEnvironment } from '../../server/config/environment.js';
import { resetPassword } from '../../server/operations/accounts/reset-password.js';
import { apiClient } from '../support/api.js';
import { join, PASSWORD, tokenIn } from './people.js';
import { type ApiWithProvider, startWithProvider } from './provider.js';

let api: ApiWithProvider;
beforeAll(async () => {
  api = await startWithProvider({
    NINES_OIDC_ROLES: 'dev=editor,ops=admin',
    NINES_OIDC_DOMAINS: 'staff.example',
  });
});

const verified = (email: string, groups: string[] = []) => ({ email, email_verified: true, groups });

/** Goes as a browser would, as far as the provider's way back. */
async function reachCallback(subject: string, { on = api, next = '/' } = {}) {
  const jar = new Map<string, string>();
  const cookie = () => [...jar.values()].join('; ');
  let url = `${on.origin}/auth/oidc/start?${new URLSearchParams({ next })}`;
  for (let hops = 0; hops < 6 && !url.includes('/callback?'); hops++) {
    const { headers } = await on.anonymous.get(
      url.includes('/interaction/') ? `${url}?subject=${subject}` : url,
      { cookie: cookie() },
    );
    for (const line of headers.getSetCookie()) jar.set(line.split('=')[0], line.split(';')[0]);
    url = new URL(headers.get('location')!, url).href;
  }
  return { url, cookie: cookie() };
}

async function comeBack({ url, cookie }: { url: string; cookie: string }) {
  const { headers } = await api.anonymous.get(url, { cookie });
  const session = headers.getSetCookie().find((line) => /^nines_session_\d+=/.test(line));
  const client = apiClient(new URL(url).origin, { cookie: session?.split(';')[0] ?? '' });
  const { user } = (await client.get('/api/v1/session')).body;
  const location = headers.get('location')!;
  return { client, user, location, outcome: user?.role ?? location.replace('/sign-in?failure=', '') };
}

async function signOn(subject: string, claims: object, on = api) {
  on.provider.people.set(subject, claims);
  return comeBack(await reachCallback(subject, { on }));
}

async function personWith(email: string) {
  return (await api.admin.get('/api/v1/people')).body.people.find((person: any) => person.email === email);
}

test.each([
  [verified('a@staff.example'), 'viewer'],
  [verified('B@Staff.Example', ['dev']), 'editor'],
  [verified('c@elsewhere.example', ['dev', 'ops']), 'admin'],
  [{ email: 'd@elsewhere.example', groups: ['dev'] }, 'editor'],
  [verified('e@sub.staff.example'), 'not-invited'],
  [verified('f@notstaff.example', ['devs', 'constructor']), 'not-invited'],
  [{ email: 'g@staff.example', email_verified: false }, 'unverified'],
  [{ email: 'admin@example.com', email_verified: 'false', groups: ['ops'] }, 'unverified'],
  [{ groups: ['ops'] }, 'no-address'],
])('a stranger with %j ends as %s', async (claims, outcome) => {
  expect((await signOn(crypto.randomUUID(), claims)).outcome).toBe(outcome);
});

test('a verified address accepts an invitation, and the subject holds the account from then on', async () => {
  const { link } = (await api.admin.post('/api/v1/people', { email: 'guest@example.com', role: 'editor' }))
    .body;
  const first = await signOn('guest', { ...verified('guest@example.com', ['ops']), name: 'Guest' });
  expect(first.user).toEqual({ name: 'Guest', role: 'editor', email: 'guest@example.com' });
  expect(await personWith('guest@example.com')).toMatchObject({ invited: false });
  expect((await api.anonymous.post('/api/v1/links/lookup', { token: tokenIn(link) })).status).toBe(404);
  expect((await api.admin.post('/api/v1/people', { email: 'guest@example.com', role: 'admin' })).status).toBe(
    409,
  );

  expect((await signOn('guest', verified('admin@example.com'))).user.email).toBe('guest@example.com');
  expect((await signOn('successor', verified('guest@example.com'))).outcome).toBe('taken');
});

test('a role follows the groups until an admin sets one, and leaving them ends the sessions', async () => {
  const moving = (groups: string[]) => signOn('mover', verified('mover@example.com', groups));
  const { client } = await moving(['ops']);
  expect((await moving(['dev'])).outcome).toBe('editor');
  expect((await moving([])).outcome).toBe('not-invited');
  expect((await client.get('/api/v1/services')).status).toBe(401);
  await api.admin.patch(`/api/v1/people/${(await personWith('mover@example.com')).id}`, { role: 'viewer' });
  expect((await moving(['ops'])).outcome).toBe('viewer');
});

test('a removed person stays out under another address or subject, until invited again', async () => {
  const claims = verified('leaver@staff.example', ['ops']);
  await signOn('leaver', claims);
  await api.admin.delete(`/api/v1/people/${(await personWith(claims.email)).id}`);
  expect((await signOn('leaver', verified('alias@staff.example'))).outcome).toBe('not-invited');
  expect((await signOn('leaver', verified('editor@example.com'))).outcome).toBe('not-invited');
  expect((await signOn('leaver-anew', claims)).outcome).toBe('not-invited');
  await api.admin.post('/api/v1/people', { email: claims.email, role: 'viewer' });
  expect((await signOn('leaver', claims)).outcome).toBe('viewer');
});

test('a way back works once, in time, with its own state and in its own browser', async () => {
  api.provider.people.set('regular', verified('regular@staff.example'));
  const [way, other, late] = [
    await reachCallback('regular'),
    await reachCallback('regular'),
    await reachCallback('regular'),
  ];
  const withOtherState = new URL(way.url);
  withOtherState.searchParams.set('state', new URL(other.url).searchParams.get('state')!);
  expect((await comeBack({ ...way, url: withOtherState.href })).outcome).toBe('expired');
  expect((await comeBack({ ...way, cookie: '' })).outcome).toBe('expired');
  // The state fits this cookie, so only PKCE tells that the code is another sign-in's.
  expect((await comeBack({ ...other, url: withOtherState.href })).outcome).toBe('refused');
  expect((await comeBack(other)).outcome).toBe('viewer');
  expect((await comeBack(other)).outcome).toBe('refused');
  expect((await comeBack(await reachCallback('cancel'))).outcome).toBe('refused');
  api.clock.advance(15 * 60_000);
  expect((await comeBack(late)).outcome).toBe('expired');
});

test.each([
  ['/settings/account?a=b', '/settings/account?a=b'],
  ['//example.org', '/'],
  ['/\\example.org', '/'],
  ['https://example.org', '/'],
])('signing in on the way to %s leads to %s', async (next, location) => {
  api.provider.people.set('regular', verified('regular@staff.example'));
  expect((await comeBack(await reachCallback('regular', { next }))).location).toBe(location);
});

test('by default nobody gets in uninvited, and with passwords off only an operator’s password works, for a day', async () => {
  const strict = await startWithProvider();
  await join(strict, 'old@example.com');
  const { link } = (await strict.admin.post('/api/v1/people', { email: 'new@example.com', role: 'admin' }))
    .body;
  strict.context.environment.passwords = false;
  const signIn = async (password: string) =>
    (await strict.anonymous.post('/api/v1/session', { email: 'old@example.com', password })).status;

  expect((await signOn('stranger', verified('a@staff.example', ['ops']), strict)).outcome).toBe(
    'not-invited',
  );
  expect((await signOn('old', verified('old@example.com'), strict)).outcome).toBe('viewer');
  expect(await signIn(PASSWORD)).toBe(401);
  expect((await strict.anonymous.post('/api/v1/password-resets', { email: 'old@example.com' })).status).toBe(
    409,
  );
  expect(
    (await strict.anonymous.post('/api/v1/links/password', { token: tokenIn(link), password: PASSWORD }))
      .status,
  ).toBe(409);

  const { password } = await resetPassword(strict.context, 'old@example.com');
  expect(await signIn(password)).toBe(200);
  strict.clock.advance(24 * 3_600_000);
  expect(await signIn(password)).toBe(401);
});

test('a flag verifies only the address that it came with', () => {
  const settings = { roles: [], domains: ['staff.example'] };
  const roleOf = (idToken: object, userInfo = {}) =>
    roleFor(visitorOf({ iss: 'i', sub: 's', ...idToken }, userInfo, 'groups'), settings);
  expect(roleOf({ email: 'a@staff.example', xms_edov: true })).toBe('viewer');
  expect(roleOf({}, { email: 'a@staff.example', email_verified: 'true' })).toBe('viewer');
  expect(roleOf({ email: 'a@staff.example' }, verified('a@elsewhere.example'))).toBeNull();
  expect(roleOf(verified('\u212a@staff.example'))).toBeNull();
});

const PROVIDER = {
  NINES_OIDC_ISSUER: 'https://id.example.com',
  NINES_OIDC_CLIENT_ID: 'a',
  NINES_OIDC_CLIENT_SECRET: 'b',
};

test('a group’s name may hold spaces, and be one of LDAP’s', () => {
  const { oidc } = readEnvironment({
    ...PROVIDER,
    NINES_OIDC_ROLES: 'cn=ops,dc=example=admin, Site Team = editor',
  });
  expect(oidc!.roles).toEqual([
    { group: 'cn=ops,dc=example', role: 'admin' },
    { group: 'Site Team', role: 'editor' },
  ]);
});

test.each([
  [{ NINES_PASSWORDS: 'off' }, /NINES_OIDC_ISSUER.*NINES_PASSWORDS=off needs it/],
  [{ ...PROVIDER, NINES_OIDC_CLIENT_SECRET: '' }, /NINES_OIDC_CLIENT_SECRET.*not set/],
  [{ ...PROVIDER, NINES_OIDC_ROLES: 'ops:admin' }, /ops=admin,dev=editor/],
  [{ ...PROVIDER, NINES_OIDC_ROLES: 'ops=amdin,dev=editor' }, /The roles are viewer, editor, admin/],
  [{ ...PROVIDER, NINES_OIDC_DOMAINS: '*.example.com' }, /whole domains/],
])('%j is refused at the start', (variables, message) => {
  expect(() => readEnvironment(variables)).toThrow(message);
});
