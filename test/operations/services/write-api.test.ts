import { beforeAll, expect, test } from 'vitest';
import { configSchema } from '../../../server/model/service/config.js';
import { applyConfig } from '../../../server/operations/services/apply-config.js';
import { startApi, type TestApi } from '../../support/api.js';
import { query } from '../../support/database.js';
import { seedIntervals } from '../../support/records.js';
import { monitorRows, service, SERVICES } from './support.js';

let api: TestApi;
beforeAll(async () => {
  api = await startApi({ at: '2026-06-15T12:00:00Z' });
});

const ANY = { 'if-match': '*' };
const fieldsOf = ({ body }: { body: any }) => body.errors.map(({ field }: any) => field);
const activeOf = async (key: string) => (await monitorRows(api.context, key)).map(({ active }) => active);

test('a new service is answered with its address and its open period, and is queued for a check', async () => {
  const answer = await api.editor.post(SERVICES, service('shop', {}, { name: 'Shop ${NOT_A_VARIABLE}' }));
  expect(answer.status).toBe(201);
  expect(answer.headers.get('location')).toMatch(/\/api\/v1\/services\/shop$/);
  expect(answer.body).toMatchObject({
    key: 'shop',
    name: 'Shop ${NOT_A_VARIABLE}',
    status: 'unknown',
    period: { end: '2026-07-01T00:00:00.000Z' },
  });
  const [{ id }] = await monitorRows(api.context, 'shop');
  const jobs = await query(api.databaseUrl, 'SELECT payload FROM graphile_worker._private_jobs');
  expect(jobs.flatMap(({ payload }) => payload.checks)).toContainEqual(expect.objectContaining({ id }));
});

test('of four requests for one key, one gets it', async () => {
  const answers = await Promise.all([1, 2, 3, 4].map(() => api.editor.post(SERVICES, service('raced'))));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
});

test.each([
  ['monitors[0].url', { url: 'file:///nothing' }],
  ['monitors[0].tls.ca', { tls: { ca: 'ca.pem' } }],
  ['monitors[0].expect[0].matches', { expect: [{ matches: '(' }] }],
  ['monitors[0].body', { body: 'half \ud83d' }],
  ['monitors[0].auth.bearer', { auth: { bearer: '********' } }],
])('a bad %s is 422 and is named', async (field, monitor) => {
  const answer = await api.editor.post(SERVICES, service('bad', monitor));
  expect([answer.status, fieldsOf(answer)]).toEqual([422, [field]]);
});

test('of two changes to the same version, the second is refused', async () => {
  const path = `${SERVICES}/contested/settings`;
  await api.editor.post(SERVICES, service('contested'));
  const { body, headers } = await api.editor.get(path);
  const seen = { 'if-match': headers.get('etag')! };
  const answers = await Promise.all(
    ['One', 'Two'].map((name) => api.editor.put(path, { ...body, name }, seen)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 412]);
  expect((await api.editor.get(path)).body.name).toBe(
    answers.find(({ status }) => status === 200)!.body.name,
  );
  expect((await api.editor.put(path, body)).status).toBe(428);
  expect((await api.editor.post(`${SERVICES}/contested/archive`, undefined, seen)).status).toBe(412);
  expect(fieldsOf(await api.editor.put(path, { ...body, key: 'renamed' }, ANY))).toEqual(['key']);
});

test('the audit trail says what changed, and a save that changes nothing leaves no trace', async () => {
  const path = `${SERVICES}/audited/settings`;
  await api.editor.post(SERVICES, service('audited', { auth: { bearer: 'token' } }));
  const { body } = await api.editor.get(path);
  expect((await api.editor.put(path, body, ANY)).headers.get('etag')).toBe('"1"');
  await api.editor.put(path, service('audited', { key: 'next' }, { sla: { target: 99 } }), ANY);
  expect(
    await api.context.db.auditEntry.findMany({ where: { subject: 'audited' }, orderBy: { id: 'asc' } }),
  ).toMatchObject([
    { actor: expect.stringContaining('Editor'), action: 'service.create' },
    {
      action: 'service.change',
      detail: 'Changed the target from 99.9% to 99%. Added the monitor next. Archived the monitor home.',
    },
  ]);
});

test('a new target leaves the month that has ended as it was', async () => {
  await api.editor.post(SERVICES, service('terms'));
  await seedIntervals(api.context, 'terms', [{ status: 'up', start: '2026-05-01T00:00:00Z' }]);
  await api.editor.put(`${SERVICES}/terms/settings`, service('terms', {}, { sla: { target: 95 } }), ANY);
  const { periods } = (await api.viewer.get(`${SERVICES}/terms/periods`)).body;
  expect(periods.map(({ target }: any) => target)).toEqual([95, 99.9]);
});

test('a service is paused, resumed, archived and restored, and a monitor paused by itself stays so', async () => {
  const given = service('switched');
  given.monitors.push({ key: 'resting', url: 'tcp://127.0.0.1:9', paused: true });
  await api.editor.post(SERVICES, given);
  await seedIntervals(api.context, 'switched', [{ status: 'up', start: '2026-06-15T11:00:00Z' }]);
  const after = async (action: string) => {
    expect((await api.editor.post(`${SERVICES}/switched/${action}`)).status).toBe(200);
    return activeOf('switched');
  };
  expect(await after('pause')).toEqual([false, false]);
  expect((await api.viewer.get(`${SERVICES}/switched`)).body).toMatchObject({
    paused: true,
    status: 'unknown',
  });
  expect(await after('resume')).toEqual([true, false]);
  expect(await after('archive')).toEqual([false, false]);
  expect(await after('archive')).toEqual([false, false]);
  expect((await api.editor.put(`${SERVICES}/switched/settings`, given, ANY)).status).toBe(409);
  expect((await api.editor.post(SERVICES, given)).body.detail).toContain('archived');
  expect(await after('restore')).toEqual([true, false]);
});

test('a single monitor is added, changed, paused, archived and restored', async () => {
  const monitors = `${SERVICES}/parts/monitors`;
  const port = { key: 'port', url: 'tcp://127.0.0.1:9' };
  await api.editor.post(SERVICES, service('parts'));
  expect((await api.editor.post(`${monitors}/home/archive`)).status).toBe(409);

  const added = await api.editor.post(monitors, port);
  expect([added.status, (await api.editor.post(monitors, port)).status]).toEqual([201, 409]);
  await api.editor.put(
    added.headers.get('location')!,
    { ...port, interval: '5s' },
    { 'if-match': added.headers.get('etag')! },
  );
  expect((await api.editor.get(`${monitors}/port/settings`)).body.interval).toBe('5s');

  await api.editor.post(`${monitors}/port/pause`);
  expect(await activeOf('parts')).toEqual([true, false]);
  await api.editor.post(`${monitors}/port/resume`);
  await api.editor.post(`${monitors}/home/archive`);
  expect(await activeOf('parts')).toEqual([false, true]);
  expect((await api.editor.get(`${SERVICES}/parts/archived-monitors`)).body.monitors).toMatchObject([
    { key: 'home' },
  ]);
  await api.editor.post(`${monitors}/home/restore`);
  expect(await activeOf('parts')).toEqual([true, true]);
  expect((await api.editor.post(`${monitors}/nothing/pause`)).status).toBe(404);
});

test('a service of the file can be read but not changed', async () => {
  await applyConfig(api.context, configSchema.parse({ services: [service('filed')] }), null);
  const path = `${SERVICES}/filed`;
  const { status, body } = await api.editor.get(`${path}/settings`);
  const writes = [
    await api.editor.put(`${path}/settings`, body, ANY),
    await api.editor.post(`${path}/archive`),
    await api.editor.post(`${path}/monitors`, { key: 'more', url: 'tcp://127.0.0.1:9' }),
    await api.editor.post(`${path}/monitors/home/pause`),
  ];
  expect([status, ...writes.map((write) => write.status)]).toEqual([200, 409, 409, 409, 409]);
});

test('a heartbeat takes calls at its secret URL until that is replaced', async () => {
  const monitor = { key: 'job', heartbeat: { every: '1h' } };
  const path = `${SERVICES}/backup/monitors/job/heartbeat`;
  const statusNow = async () =>
    (await api.editor.post('/api/v1/test-check', { service: 'backup', monitor })).body.status;
  await api.editor.post(SERVICES, service('backup', {}, { monitors: [monitor] }));
  expect((await api.viewer.get(path)).body).toEqual({ hasUrl: false, lastCalledAt: null });

  const { url } = (await api.editor.post(path)).body;
  expect(
    (await api.anonymous.post(url, 'the output of the job', { 'content-type': 'text/plain' })).status,
  ).toBe(204);
  expect((await api.viewer.get(path)).body).toEqual({
    hasUrl: true,
    lastCalledAt: '2026-06-15T12:00:00.000Z',
  });
  expect(JSON.stringify(await monitorRows(api.context, 'backup'))).not.toContain(url.split('/').at(-1));
  expect(await statusNow()).toBe('up');
  api.clock.advance(62 * 60_000);
  expect(await statusNow()).toBe('down');

  const renewed = (await api.editor.post(path)).body.url;
  expect([(await api.anonymous.get(url)).status, (await api.anonymous.get(renewed)).status]).toEqual([
    404, 204,
  ]);
  expect(await statusNow()).toBe('up');
});
