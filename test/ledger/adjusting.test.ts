import { beforeAll, beforeEach, expect, test } from 'vitest';
import type { ServiceInput } from '../../server/model/service/service.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { importIntervals, previewImport } from '../../server/operations/ledger/import-intervals.js';
import { readStatement } from '../../server/operations/ledger/read-statement.js';
import { startApi, type TestApi } from '../support/api.js';
import { ADMIN, DAY, seedService, upExcept } from './support.js';

const sla = { target: 99.9, timezone: 'Europe/Berlin', credits: [{ below: 99.9, percent: 10 }] };
const OUTAGE = `/outages/${Date.parse('2026-04-10T10:00Z')}`;
const span = (start: string, end: string) => ({ start: Date.parse(start), end: Date.parse(end) });

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
beforeEach(() => api.clock.set('2026-06-15T12:00Z'));

/** Watched since April, which is frozen with one outage of an hour, from noon in Berlin. */
async function serviceThatMissedApril(key: string, settings: Partial<ServiceInput> = {}) {
  const intervals = upExcept('2026-03-31T22:00Z', ['2026-04-10T10:00Z', '2026-04-10T11:00Z']);
  const { service } = await seedService(api.context, key, intervals, { sla, ...settings });
  await closePeriods(api.context);
  const base = `/api/v1/services/${key}`;
  return {
    id: service.id,
    read: async (path = '') => (await api.viewer.get(base + path)).body,
    post: (path: string, body?: unknown) => api.editor.post(base + path, body),
    endMaintenance: () => api.editor.delete(`${base}/maintenance`),
  };
}

test('reclassifying part of an outage gives its frozen period a new revision, and keeps the old', async () => {
  const { read, post } = await serviceThatMissedApril('partly');
  const answer = await post(`${OUTAGE}/reclassifications`, {
    kind: 'third-party',
    reason: 'The CDN failed.',
    end: '2026-04-10T12:40',
  });
  expect(answer.status).toBe(201);
  expect((await read('/periods/2026-04/revisions')).revisions).toMatchObject([
    {
      revision: 2,
      author: 'Editor',
      reason: 'The CDN failed.',
      period: { downSeconds: 1200, excludedSeconds: 2400, met: true, creditPercent: 0 },
    },
    { revision: 1, author: null, period: { downSeconds: 3600, met: false, creditPercent: 10 } },
  ]);
  expect((await read('/periods/2026-05')).revision).toBe(1);
  expect(await read(OUTAGE)).toMatchObject({
    durationSeconds: 3600,
    downSeconds: 1200,
    excuses: ['third-party'],
  });
  expect((await readStatement(api.context, 'partly', '2026-04')).exclusions).toMatchObject([
    { kind: 'third-party', seconds: 2400, reason: 'The CDN failed.' },
  ]);
  expect(await readStatement(api.context, 'partly', '2026-04', 1)).toMatchObject({
    exclusions: [],
    outages: [{ downSeconds: 3600 }],
  });
});

test('a false alarm counts as up and stays listed, until it is withdrawn', async () => {
  const { read, post } = await serviceThatMissedApril('alarm');
  const { body } = await post(`${OUTAGE}/reclassifications`, {
    kind: 'false-alarm',
    reason: 'Our firewall.',
  });
  expect(await read('/periods/2026-04')).toMatchObject({ upSeconds: 30 * DAY, outages: 0, revision: 2 });
  expect((await read('/outages')).outages).toMatchObject([{ downSeconds: 0, excuses: ['false-alarm'] }]);
  expect((await post(`${OUTAGE}/reclassifications`, { kind: 'maintenance', reason: 'Again.' })).status).toBe(
    409,
  );

  await post(`/adjustments/${body.id}/withdrawal`, { reason: 'Customers saw it too.' });
  expect(await read('/periods/2026-04')).toMatchObject({ downSeconds: 3600, revision: 3 });
  expect((await read('/adjustments')).adjustments).toMatchObject([
    { withdrawn: { author: 'Editor', reason: 'Customers saw it too.' } },
  ]);
});

test('an added outage revises each period that it touches, and a note revises none', async () => {
  const { read, post } = await serviceThatMissedApril('added');
  const outage = { start: '2026-04-30T23:50', end: '2026-05-01T00:20', reason: 'Checkout hung.' };
  expect((await post('/outages', outage)).body).toMatchObject({
    source: 'added',
    message: 'Checkout hung.',
    costs: [
      { period: '2026-04', downSeconds: 600 },
      { period: '2026-05', downSeconds: 1200 },
    ],
  });
  expect((await post('/outages', outage)).status).toBe(409);
  await post(`${OUTAGE}/notes`, { text: 'A bad release.\nRolled back.' });
  expect((await read(OUTAGE)).notes).toMatchObject([
    { author: 'Editor', text: 'A bad release.\nRolled back.' },
  ]);
  expect((await read('/periods')).periods).toMatchObject([
    { revision: null },
    { revision: 2, downSeconds: 1200 },
    { revision: 2, downSeconds: 4200 },
  ]);
});

test('an adjustment that cannot be right is refused by its field, and changes nothing', async () => {
  const { read, post } = await serviceThatMissedApril('refused', {
    sla: { ...sla, maintenanceCounts: true },
  });
  const reason = 'Because.';
  const attempts: [string, object, RegExp][] = [
    ['/outages', { start: '2026-05-02', end: '2026-05-01', reason }, /^end.*after the start/],
    ['/outages', { start: '2026-06-15', end: '2026-06-16', reason }, /^end.*has passed/],
    ['/outages', { start: '2026-01-01', end: '2026-01-02', reason }, /^start.*Import/],
    [`${OUTAGE}/reclassifications`, { kind: 'third-party', reason: ' ' }, /^reason.*Say why/],
    [
      `${OUTAGE}/reclassifications`,
      { kind: 'third-party', reason, end: '2026-04-11' },
      /^end.*within the outage/,
    ],
    [`${OUTAGE}/reclassifications`, { kind: 'maintenance', reason }, /^kind.*change nothing/],
    [`${OUTAGE}/notes`, { text: 'a\0b' }, /^text.*control characters/],
    ['/maintenance', { duration: '8d' }, /^duration.*at most 7d/],
  ];
  for (const [path, body, detail] of attempts) {
    expect((await post(path, body)).body).toMatchObject({
      status: 422,
      detail: expect.stringMatching(detail),
    });
  }
  expect((await read('/adjustments')).adjustments).toEqual([]);
});

test('maintenance starts with one call, and ending it early gives the rest back', async () => {
  const { read, post, endMaintenance } = await serviceThatMissedApril('deploy');
  expect((await post('/maintenance')).status).toBe(201);
  expect(await read()).toMatchObject({
    maintenanceUntil: '2026-06-15T13:00:00.000Z',
    maintenanceOnDemand: true,
    period: { budgetSeconds: 2588.4 },
  });
  api.clock.advance(100_000);
  expect([(await endMaintenance()).status, (await endMaintenance()).status]).toEqual([204, 204]);
  expect(await read()).toMatchObject({
    maintenanceUntil: null,
    period: { excludedSeconds: 100, budgetSeconds: 2591.9 },
  });
});

test('an import fills only what Nines did not see, and a second time adds nothing', async () => {
  const { read } = await serviceThatMissedApril('imported');
  const file = {
    span: span('2026-01-31T23:00Z', '2026-04-20T00:00Z'),
    name: 'outages.csv',
    intervals: [
      { kind: 'down' as const, ...span('2026-02-03T00:00Z', '2026-02-03T00:30Z'), title: 'DNS' },
      { kind: 'unknown' as const, ...span('2026-03-03T00:00Z', '2026-03-04T00:00Z'), title: null },
      { kind: 'down' as const, ...span('2026-04-02T00:00Z', '2026-04-03T00:00Z'), title: null },
      { kind: 'maintenance' as const, ...span('2026-04-10T00:00Z', '2026-04-11T00:00Z'), title: null },
    ],
  };
  const preview = await previewImport(api.context, 'imported', file);
  expect(preview.periods[0]).toMatchObject({ before: null, after: { id: '2026-02', downSeconds: 1800 } });
  expect((await read('/periods')).periods).toHaveLength(3);

  expect(await importIntervals(api.context, ADMIN, 'imported', file)).toEqual(preview);
  expect((await importIntervals(api.context, ADMIN, 'imported', file)).added).toBe(0);
  expect((await read('/periods')).periods.slice(2)).toMatchObject([
    { id: '2026-04', downSeconds: 3600, excludedSeconds: 0, revision: 1 },
    { id: '2026-03', unknownSeconds: DAY, revision: 1 },
    { id: '2026-02', downSeconds: 1800, upSeconds: 28 * DAY - 1800, revision: 1 },
  ]);
  expect((await read('/outages')).outages.at(-1)).toMatchObject({
    source: 'imported',
    message: 'DNS',
    reason: null,
  });
});
