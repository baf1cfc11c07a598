import { beforeAll, expect, test } from 'vitest';
import { apiClient, startApi, type TestApi } from '../support/api.js';
import { query } from '../support/database.js';
import { join, PASSWORD, tokenIn } from './people.js';

let api: TestApi;
beforeAll(async () => void (api = await startApi()));

const invite = (email: string, role = 'viewer') => api.admin.post('/api/v1/people', { email, role });
const trail = async (search: string) => (await api.admin.get(`/api/v1/audit?search=${search}`)).body.entries;

test('a new role, and removal, hold at once for a session that is open', async () => {
  const { id, client } = await join(api, 'moving@example.com');
  expect((await client.get('/api/v1/people')).status).toBe(403);
  await api.admin.patch(`/api/v1/people/${id}`, { role: 'admin' });
  expect((await client.get('/api/v1/people')).status).toBe(200);
  await api.admin.delete(`/api/v1/people/${id}`);
  expect((await client.get('/api/v1/services')).status).toBe(401);

  expect(await trail('MOVING')).toMatchObject([
    {
      actor: 'Admin',
      action: 'account.remove',
      subject: 'moving@example.com',
      at: '2026-06-15T12:00:00.000Z',
    },
    { action: 'account.change-role', detail: 'From viewer to admin.' },
    { actor: 'Newcomer', action: 'account.join' },
    { action: 'account.invite' },
  ]);
});

test('a search of the audit trail takes % and NUL as text', async () => {
  await invite('plain@example.com');
  expect([await trail('%25'), await trail('%00')]).toEqual([[], []]);
});

test('inviting again ends the earlier link, and someone with an account cannot be invited', async () => {
  const lookUp = async (link: string) =>
    (await api.anonymous.post('/api/v1/links/lookup', { token: tokenIn(link) })).status;
  const [first, second] = [await invite('twice@example.com'), await invite('twice@example.com', 'editor')];
  expect(second.body.person).toMatchObject({ id: first.body.person.id, role: 'editor', invited: true });
  expect([await lookUp(first.body.link), await lookUp(second.body.link)]).toEqual([404, 200]);
  expect((await invite('Editor@example.com')).status).toBe(409);
});

test('a token is shown once, acts in its role, and stops when revoked', async () => {
  const { id, token } = (await api.admin.post('/api/v1/tokens', { name: 'Deploys', role: 'editor' })).body;
  const script = apiClient(api.origin, { authorization: `Bearer ${token}` });
  expect((await script.get('/api/v1/session')).body.user).toEqual({
    name: 'Deploys (token)',
    role: 'editor',
    email: null,
  });

  const list = await api.admin.get('/api/v1/tokens');
  expect(list.body.tokens).toMatchObject([
    { id, ending: token.slice(-4), usedAt: '2026-06-15T12:00:00.000Z' },
  ]);
  expect(list.text).not.toContain(token);
  await api.admin.delete(`/api/v1/tokens/${id}`);
  expect((await script.get('/api/v1/services')).status).toBe(401);
});

test('the database holds no password, token, link or session that could be used', async () => {
  await join(api, 'stored@example.com');
  const session = await api.anonymous.post('/api/v1/session', {
    email: 'stored@example.com',
    password: PASSWORD,
  });
  const secrets = [
    PASSWORD,
    /=([^;]+)/.exec(session.headers.get('set-cookie')!)![1]!,
    tokenIn((await invite('pending@example.com')).body.link),
    (await api.admin.post('/api/v1/tokens', { name: 'Stored', role: 'viewer' })).body.token,
  ];
  const [{ dump }] = await query(
    api.databaseUrl,
    `SELECT schema_to_xml('public', true, false, '')::text AS dump`,
  );
  expect(dump).toContain('stored@example.com');
  for (const secret of secrets) expect(dump).not.toContain(secret);
});

test('the last admin stays, even when two step down at once', async () => {
  const own = await startApi();
  await own.admin.post('/api/v1/people', { email: 'not-yet@example.com', role: 'admin' });
  const { people } = (await own.admin.get('/api/v1/people')).body;
  const pathOf = (name: string) => `/api/v1/people/${people.find((person: any) => person.name === name).id}`;
  expect((await own.admin.delete(pathOf('Admin'))).status).toBe(409);

  await own.admin.patch(pathOf('Editor'), { role: 'admin' });
  const answers = await Promise.all([
    own.admin.patch(pathOf('Admin'), { role: 'viewer' }),
    own.editor.patch(pathOf('Editor'), { role: 'viewer' }),
  ]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
});
