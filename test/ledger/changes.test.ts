import { beforeAll, beforeEach, expect, test } from 'vitest';
import { configSchema } from '../../server/model/service/config.js';
import type { ServiceInput } from '../../server/model/service/service.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { importIntervals, previewImport } from '../../server/operations/ledger/import-intervals.js';
import { previewConfig } from '../../server/operations/ledger/preview-config.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { startApi, type TestApi } from '../support/api.js';
import { seedCheck, seedIntervals } from '../support/records.js';
import { ADMIN, DAY, HOUR, type Pair, seedService, serviceInput, upExcept } from './support.js';

const credits = { credits: [{ below: 99.9, percent: 10 }], fee: { amount: 3000, currency: 'EUR' } };
const sla = { target: 99.9, ...credits };
/** A Sunday. */
const IN_JUNE: Pair = ['2026-06-14T02:00Z', '2026-06-14T03:00Z'];
const IN_APRIL: Pair = ['2026-04-10T10:00Z', '2026-04-10T11:00Z'];
const span = (start: string, end: string) => ({ start: Date.parse(start), end: Date.parse(end) });
const file = (start: string, end: string, ...outages: Pair[]) => ({
  name: 'old.csv',
  span: span(start, end),
  intervals: outages.map((outage) => ({ kind: 'down' as const, title: null, ...span(...outage) })),
});

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
beforeEach(() => api.clock.set('2026-06-15T12:00Z'));

function routesOf(key: string) {
  const base = `/api/v1/services/${key}`;
  const read = async (path: string) => (await api.editor.get(base + path)).body;
  return {
    read,
    post: (path: string, body?: unknown) => api.editor.post(base + path, body),
    ids: async () => (await read('/periods')).periods.map(({ id }: any) => id),
    changes: async (period: string, query = '') =>
      (await read(`/periods/${period}/statement.json${query}`)).changes,
    put: async (settings: Partial<ServiceInput>, query = '') =>
      api.editor.put(`${base}/settings${query}`, serviceInput(key, settings), { 'If-Match': '*' }),
  };
}

async function watched(
  key: string,
  since: string,
  outages: Pair[],
  settings: Partial<ServiceInput> = { sla },
) {
  const seeded = await seedService(api.context, key, upExcept(since, ...outages), settings);
  await closePeriods(api.context);
  return { ...seeded, ...routesOf(key) };
}

test("importing last year leaves this month's credit alone, and brings no period that it does not cover", async () => {
  const { read, ids, post } = await watched('late', '2026-06-11T00:00Z', [IN_JUNE]);
  await importIntervals(api.context, ADMIN, 'late', file('2025-11-01', '2026-01-01'));
  await closePeriods(api.context);
  expect(await ids()).toEqual(['2026-06', '2025-12', '2025-11']);
  expect(await read('/periods/current')).toMatchObject({
    partial: true,
    creditAmount: 200,
    unknownSeconds: 0,
  });
  expect((await read('/periods/2026-03')).detail).toContain('no import covers it');
  const added = await post('/outages', { start: IN_APRIL[0], end: IN_APRIL[1], reason: 'Missed' });
  expect(added.body.detail).toContain('resumes on 11 Jun 2026');
});

test('an import into the open period, and its withdrawal, each have a preview and a line', async () => {
  const { post, read, changes, ids } = await watched('filled', '2026-06-11T00:00Z', [IN_JUNE]);
  const given = file('2026-05-01', '2026-06-06');
  const june = { before: { creditAmount: 200 }, after: { creditAmount: 250, excludedSeconds: 5 * DAY } };
  expect((await previewImport(api.context, 'filled', given)).periods).toMatchObject([{ before: null }, june]);
  await importIntervals(api.context, ADMIN, 'filled', given);

  const withdrawal = `/imports/${(await read('/imports')).imports[0].id}/withdrawal`;
  const back = { before: june.after, after: june.before };
  expect((await post(`${withdrawal}/preview`)).body.periods).toMatchObject([
    { before: { id: '2026-05' }, after: null },
    back,
  ]);
  expect(await ids()).toEqual(['2026-06', '2026-05']);
  await post(withdrawal, { reason: 'Wrong file' });
  expect(await ids()).toEqual(['2026-06']);
  expect(await changes('current')).toMatchObject([
    { description: 'Imported old.csv', author: 'Admin', ...june },
    { description: 'Withdrew the import of old.csv', reason: 'Wrong file', ...back },
  ]);
});

test('withdrawing an import takes away its periods, though an earlier import stays', async () => {
  const { post, read, ids } = await watched('twice', '2026-06-01T00:00Z', []);
  await importIntervals(api.context, ADMIN, 'twice', file('2026-01-01', '2026-02-01'));
  await importIntervals(api.context, ADMIN, 'twice', file('2026-04-01', '2026-05-01'));
  await post(`/imports/${(await read('/imports')).imports[0].id}/withdrawal`, { reason: 'Wrong file' });
  await closePeriods(api.context);
  expect(await ids()).toEqual(['2026-06', '2026-01']);
});

test('a period that was frozen with other figures keeps them when a change only passes near it', async () => {
  const { service, post, read } = await watched('kept', '2026-05-11T00:00Z', []);
  const where = { ledgerId: service.id };
  const row = await api.context.db.frozenPeriod.findFirstOrThrow({ where });
  await api.context.db.frozenPeriod.updateMany({
    where,
    data: { period: { ...(row.period as object), feeAmount: 3000 } },
  });
  await post('/outages', { start: '2026-06-01T00:01Z', end: '2026-06-01T00:02Z', reason: 'Missed' });
  await importIntervals(api.context, ADMIN, 'kept', file('2026-04-01', '2026-05-01'));
  expect(await read('/periods/2026-05')).toMatchObject({ revision: 1, feeAmount: 3000 });
});

test('a correction and its withdrawal do what their previews said, and each revision lists its own lines', async () => {
  const { post, read, changes } = await watched('corrected', '2026-04-01T00:00Z', [IN_APRIL]);
  const path = `/outages/${Date.parse(IN_APRIL[0])}/reclassifications`;
  const excused = { before: { downSeconds: HOUR, creditAmount: 300 }, after: { downSeconds: 0, met: true } };
  expect((await post(`${path}/preview`, { kind: 'maintenance' })).body.periods).toMatchObject([excused]);
  expect((await read('/periods/2026-04')).revision).toBe(1);

  const withdrawal = `/adjustments/${(await post(path, { kind: 'maintenance', reason: 'Planned' })).body.id}/withdrawal`;
  const back = { before: excused.after, after: excused.before };
  expect((await post(`${withdrawal}/preview`)).body.periods).toMatchObject([back]);
  await post(withdrawal, { reason: 'Not announced' });
  expect(await changes('2026-04', '?revision=1')).toEqual([]);
  expect(await changes('2026-04', '?revision=2')).toMatchObject([{ reason: 'Planned', ...excused }]);
  expect(await changes('2026-04')).toMatchObject([excused, back]);
});

test('an added outage and a window have previews, which store nothing', async () => {
  const { post, read } = await watched('tried', '2026-06-01T00:00Z', []);
  const outage = await post('/outages/preview', { start: IN_JUNE[0], end: IN_JUNE[1] });
  expect(outage.body.periods).toMatchObject([{ after: { downSeconds: HOUR, creditAmount: 300 } }]);
  const window = await post('/maintenance/preview', { duration: '10h' });
  expect(window.body.periods).toMatchObject([
    { before: { budgetSeconds: 2592 }, after: { budgetSeconds: 2556 } },
  ]);
  expect((await read('/adjustments')).adjustments).toEqual([]);
});

test('a recurring window excuses nothing before its `from`, and one that does is on the statement', async () => {
  const { post, put, read, changes, monitorId } = await watched('windowed', '2026-06-01T00:00Z', [IN_JUNE]);
  const sundays = { cron: '0 2 * * 0', duration: '1h' };
  const fromNow = { ...sla, maintenance: [{ ...sundays, from: '2026-06-15T12:00' }] };
  expect((await post('/terms/preview', { sla: fromNow })).body.periods).toMatchObject([
    { after: { met: false, downSeconds: HOUR, budgetSeconds: 2584.8 } },
  ]);
  await put({
    sla: { ...sla, maintenance: [sundays] },
    parties: { supplier: 'Shop <Ltd>', customer: 'Acme' },
  });
  const line = {
    author: 'Editor',
    description: 'Changed the maintenance windows',
    before: { met: false },
    after: { met: null },
  };
  expect(await changes('current')).toMatchObject([line]);

  api.clock.set('2026-07-01T01:00Z');
  await seedCheck(api.context, monitorId);
  await closePeriods(api.context);
  expect(await changes('2026-06', '?revision=1')).toMatchObject([line]);
  expect(await changes('current')).toEqual([]);
  const page = (await api.viewer.get('/api/v1/services/windowed/periods/2026-06/statement.html')).text;
  for (const words of ['Verdict: Not missed, was Missed', 'Shop &lt;Ltd&gt;', 'Acme'])
    expect(page).toContain(words);
  expect((await read('/periods/2026-06/statement.json')).parties.customer).toBe('Acme');
});

test('credits that are added later reach imported months from a day, with a reason and a revision', async () => {
  const { post, put, read, changes } = await watched('priced', '2026-06-01T00:00Z', [], {
    sla: { target: 99.9 },
  });
  const inMarch: Pair = ['2026-03-10T10:00Z', '2026-03-10T11:00Z'];
  await importIntervals(api.context, ADMIN, 'priced', file('2026-03-01', '2026-06-01', inMarch, IN_APRIL));
  const amounts = async () =>
    (await read('/periods')).periods.map((one: any) => [one.revision, one.creditAmount]);

  const { periods } = (await post('/terms/preview', { sla, from: '2026-04-20' })).body;
  expect(periods.map(({ after }: any) => [after.id, after.creditAmount])).toEqual([
    ['2026-04', 300],
    ['2026-05', 0],
    ['2026-06', 0],
  ]);
  expect((await put({ sla }, '?from=2026-04-20')).body.errors).toMatchObject([{ field: 'reason' }]);
  await put({ sla }, '?from=2026-04-20&reason=Signed');
  expect(await amounts()).toEqual([
    [null, 0],
    [2, 0],
    [2, 300],
    [1, null],
  ]);

  expect((await post('/terms', { from: '2026-01-01', reason: 'Signed earlier' })).status).toBe(204);
  expect(await amounts()).toEqual([
    [null, 0],
    [2, 0],
    [2, 300],
    [2, 300],
  ]);
  expect(await changes('2026-03')).toMatchObject([
    { description: expect.stringContaining('the credits'), reason: 'Signed earlier' },
  ]);
});

test('terms can reach neither a day to come nor a period that closed in another zone', async () => {
  const { post } = await watched('zoned', '2026-04-01T00:00Z', []);
  const tokyo = { ...sla, timezone: 'Asia/Tokyo' };
  expect((await post('/terms/preview', { from: '2026-06-16' })).body.detail).toContain(
    'today or an earlier day',
  );
  expect((await post('/terms/preview', { sla: tokyo, from: '2026-05-31' })).body.detail).toContain(
    'May 2026 closed as a month in UTC',
  );
  expect((await post('/terms/preview', { sla: tokyo, from: '2026-06-01' })).body.periods).toHaveLength(1);
});

test('with `downWhen: all`, a silent monitor leaves the service unknown, and a paused one has no say', async () => {
  api.clock.set('2026-06-15T09:00Z');
  const monitors = ['a', 'b'].map((key) => ({ key, url: 'http://127.0.0.1:9/' }));
  const { post, read, monitorId } = await watched('pair', '2026-06-15T08:00Z', [], {
    sla,
    monitors,
    downWhen: 'all',
  });
  await api.context.db.monitorInterval.updateMany({
    where: { monitorId },
    data: { status: 'down', startAt: new Date('2026-06-15T09:00Z') },
  });
  const standingAt = async (time: string) => {
    api.clock.set(`2026-06-15T${time}Z`);
    await seedCheck(api.context, monitorId);
    const { status, period } = await read('');
    return [status, period.downSeconds / HOUR, period.unknownSeconds / HOUR];
  };
  expect(await standingAt('10:00')).toEqual(['unknown', 0, 1]);
  await post('/monitors/b/pause');
  expect(await standingAt('12:00')).toEqual(['down', 2, 1]);
  await post('/monitors/b/resume');
  expect(await standingAt('13:00')).toEqual(['unknown', 2, 2]);
  expect((await post('/terms/preview', { downWhen: 'any' })).body.periods).toMatchObject([
    { after: { downSeconds: 4 * HOUR } },
  ]);
});

test("a config file's new terms have a preview, and a line in the file's name", async () => {
  const config = (target: number) =>
    configSchema.parse({ services: [serviceInput('filed', { sla: { target } })] });
  await applyConfig(api.context, config(99.9), null);
  await seedIntervals(api.context, 'filed', upExcept('2026-06-01T00:00Z', IN_JUNE));
  const eased = { before: { met: false }, after: { met: null } };
  expect(await previewConfig(api.context, config(99.9))).toEqual([]);
  expect(await previewConfig(api.context, config(99.5))).toMatchObject([
    { service: 'filed', periods: [eased] },
  ]);
  await applyConfig(api.context, config(99.5), null);
  expect(await routesOf('filed').changes('current')).toMatchObject([
    { author: 'Config file', description: 'Changed the target from 99.9% to 99.5%', ...eased },
  ]);
});
