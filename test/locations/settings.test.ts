import { expect, test } from 'vitest';
import { describeProblem } from '../../server/model/base/errors.js';
import { validate } from '../../server/model/base/validate.js';
import { configSchema, referenceProblems } from '../../server/model/service/config.js';
import { listActiveMonitors } from '../../server/store/monitoring/ticks.js';
import { apiClient } from '../support/api.js';
import { query } from '../support/database.js';
import { LOCATIONS, MONITOR, openWorld, tokenOf } from './world.js';

const ROSTER = '/api/v1/agent/monitors?protocol=1';

function problemsOf(monitor: object, locations: object[] = LOCATIONS): string {
  const services = [{ key: 'shop', sla: { target: 99 }, monitors: [{ ...MONITOR, ...monitor }] }];
  const result = validate(configSchema, { locations, services });
  return (result.ok ? referenceProblems(result.value) : result.problems).map(describeProblem).join('\n');
}

test.each([
  [{ locations: ['home', 'ams'] }, /monitors\[0\]\.locations\[1\] is "ams".*one of: home, fra, sfo/],
  [{ locations: ['home', 'fra'], quorum: 3 }, /quorum.*but it has 2 locations/],
  [{ quorum: 2 }, /but it has 1 location\./],
  [{ locations: ['fra', 'fra'] }, /in the list already/],
  [{ locations: [] }, /at least one location/],
  [{ url: undefined, heartbeat: { every: '1h' }, locations: ['fra'] }, /locations.*A heartbeat is called/],
])('a monitor with %j is refused', (monitor, message) => {
  expect(problemsOf(monitor)).toMatch(message);
});

test.each([
  [[{ key: 'fra', token: 'hunter2' }], /32 characters or more/],
  [[{ key: 'home', token: tokenOf('home') }], /is the server itself/],
  [[LOCATIONS[0], { ...LOCATIONS[0], key: 'ams' }], /An earlier location has that token/],
])('the locations %j are refused, and no token is repeated', (locations, message) => {
  expect(problemsOf({}, locations)).toMatch(message);
  expect(problemsOf({}, locations)).not.toMatch(/hunter2|0123456789/);
});

test("an agent gets its own monitors with their secrets, the server's deny, and nothing else", async () => {
  const own = { ...MONITOR, locations: ['fra'], auth: { bearer: 'sesame-street' } };
  const world = await openWorld([own]);
  const network = { deny: ['10.0.0.0/8'], proxy: 'http://127.0.0.1:9' };
  await world.configure([own, { ...MONITOR, key: 'other', locations: ['home', 'sfo'] }], { network });
  const { body, text } = await world.agent('fra').get(ROSTER);
  expect(body).toMatchObject({ deny: ['10.0.0.0/8'], monitors: [{ settings: own }] });
  expect(text).not.toContain('proxy');
  expect((await world.agent('fra').get(`${ROSTER}&stamp=${body.stamp}`)).body.monitors).toBeNull();
  await world.configure([
    { ...own, interval: '5s' },
    { ...MONITOR, key: 'other', locations: ['home', 'sfo'] },
  ]);
  expect((await world.agent('fra').get(`${ROSTER}&stamp=${body.stamp}`)).body.monitors).toHaveLength(1);

  expect(await listActiveMonitors(world.context.db)).toHaveLength(1);
  for (const path of ['/api/v1/services', '/api/v1/locations', '/metrics'])
    expect((await world.agent('fra').get(path)).status).toBe(401);
  const stored = await query(
    world.databaseUrl,
    'SELECT l::text FROM locations l UNION SELECT s::text FROM settings s',
  );
  expect(JSON.stringify(stored)).not.toContain('0123456789abcdef');
});

test('an admin adds a location, replaces its token, and removes it once no monitor names it', async () => {
  const { admin, viewer, origin, clock } = await openWorld([MONITOR]);
  const statuses = async () =>
    (await viewer.get('/api/v1/locations')).body.locations
      .map(({ key, status }) => `${key} ${status}`)
      .join();
  const call = async ({ token }) =>
    (await apiClient(origin, { authorization: `Bearer ${token}` }).get(ROSTER)).status;
  const first = (await admin.post('/api/v1/locations', { key: 'ams', name: 'Amsterdam' })).body;
  expect(await statuses()).toBe('home connected,ams new,fra new,sfo new');
  expect(await call(first)).toBe(200);
  expect(await statuses()).toContain('ams connected');
  clock.advance(60_000);
  expect(await statuses()).toContain('ams silent');
  const second = (await admin.post('/api/v1/locations/ams/token')).body;
  expect([await call(first), await call(second)]).toEqual([401, 200]);

  const service = (locations: string[]) => ({
    key: 'blog',
    sla: { target: 99 },
    monitors: [{ ...MONITOR, locations }],
  });
  expect((await admin.post('/api/v1/services', service(['lhr']))).body.errors[0].field).toBe(
    'monitors[0].locations[0]',
  );
  expect((await admin.post('/api/v1/services', service(['ams']))).status).toBe(201);
  expect((await admin.delete('/api/v1/locations/ams')).body.detail).toContain('is in use by blog');
  for (const key of ['home', 'fra'])
    expect((await admin.delete(`/api/v1/locations/${key}`)).status).toBe(409);
  await admin.post('/api/v1/services/blog/archive');
  expect((await admin.delete('/api/v1/locations/ams')).status).toBe(204);
  expect(await call(second)).toBe(401);
});

test('a location that leaves the config file stays only while it is in use', async () => {
  const { admin, configure } = await openWorld([MONITOR]);
  await admin.post('/api/v1/services', {
    key: 'blog',
    sla: { target: 99 },
    monitors: [{ ...MONITOR, locations: ['fra'] }],
  });
  await configure([MONITOR], { locations: [] });
  expect((await admin.get('/api/v1/locations')).body.locations).toMatchObject([
    { key: 'home' },
    { key: 'fra', editable: true },
  ]);
});
