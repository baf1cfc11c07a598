import { beforeAll, beforeEach, expect, test } from 'vitest';
import type { SlaInput } from '../../server/model/sla/sla.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { startApi, type TestApi } from '../support/api.js';
import { HOUR, seedService, upExcept } from './support.js';

const outageAt = (time: string) => `/outages/${Date.parse(time)}`;

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
beforeEach(() => api.clock.set('2026-06-15T12:00Z'));

/** Watched since March, with ten hours down on the 3rd of April, May and June. All but June is frozen. */
async function serviceWith(key: string, terms: Partial<SlaInput>) {
  const outages = ['04', '05', '06'].map((month): [string, string] => [
    `2026-${month}-03T00:00Z`,
    `2026-${month}-03T10:00Z`,
  ]);
  const sla = { target: 99.9, ...terms };
  await seedService(api.context, key, upExcept('2026-03-01T00:00Z', ...outages), { sla });
  await closePeriods(api.context);
  const base = `/api/v1/services/${key}`;
  const read = async (path: string) => (await api.viewer.get(base + path)).body;
  return {
    sla,
    read,
    post: (path: string, body?: unknown) => api.editor.post(base + path, body),
    upload: (file: string) =>
      api.editor.post(`${base}/imports?from=2026-01-01&to=2026-02-28`, file, { 'content-type': 'text/csv' }),
    /** Of April, May and June. */
    figures: async (field: string, whose = '') =>
      (await read(`${whose}/periods`)).periods
        .slice(0, 3)
        .map((one: any) => one[field])
        .reverse(),
  };
}

const CAPPED = {
  credits: [{ below: 99, percent: 25 }],
  creditCap: { fees: 0.3, periods: 12 },
  terminateAfter: { misses: 2, of: 2 },
};

test("a revision carries through the cap and the count of misses to later periods, and to a contract's", async () => {
  const { post, figures } = await serviceWith('capped', CAPPED);
  const creditCap = { fees: 0.4, periods: 2 };
  expect(
    (await post('/contracts', { key: 'acme', sla: { target: 99.9, ...CAPPED, creditCap } })).status,
  ).toBe(201);
  expect(await figures('creditPercent')).toEqual([25, 5, 0]);
  expect(await figures('mayTerminate')).toEqual([false, true, true]);
  expect(await figures('creditPercent', '/contracts/acme')).toEqual([25, 15, 25]);

  const { body } = await post(`${outageAt('2026-04-03T00:00Z')}/reclassifications`, {
    kind: 'false-alarm',
    reason: 'Ours.',
  });
  expect(await figures('creditPercent')).toEqual([0, 25, 5]);
  expect(await figures('mayTerminate')).toEqual([false, false, true]);
  expect(await figures('revision')).toEqual([2, 2, null]);
  expect(await figures('creditPercent', '/contracts/acme')).toEqual([0, 25, 15]);

  await post(`/adjustments/${body.id}/withdrawal`, { reason: 'It was real.' });
  expect(await figures('creditPercent')).toEqual([25, 5, 0]);
});

test("maintenance in a frozen period spends the year's allowance, and planning a window shows what is left", async () => {
  const maintenance = [
    { from: '2026-05-03T00:00', to: '2026-05-03T04:00' },
    { from: '2026-06-03T00:00', to: '2026-06-03T10:00' },
  ];
  const { sla, post, figures } = await serviceWith('allowed', {
    maintenance,
    maintenanceAllowance: { duration: '16h', per: 'year' },
  });
  const left = async (proposal: object) => (await post('/allowances/preview', proposal)).body.allowances;
  expect(await figures('downSeconds')).toEqual([10 * HOUR, 6 * HOUR, 0]);
  expect(await left({ duration: '30m' })).toEqual([
    {
      contract: null,
      label: '2026',
      allowedSeconds: 16 * HOUR,
      usedSeconds: 14 * HOUR,
      plannedSeconds: 1800,
      leftSeconds: 5400,
    },
  ]);
  // Taking May's window out of the terms gives nothing back.
  const planned = [
    maintenance[1],
    { from: '2026-12-31T21:00', to: '2027-01-01T00:00' },
    { from: '2027-02-01T00:00', to: '2027-02-01T01:00' },
  ];
  expect(await left({ sla: { ...sla, maintenance: planned } })).toMatchObject([
    { leftSeconds: -HOUR },
    { label: '2027', leftSeconds: 15 * HOUR },
  ]);

  await post(`${outageAt('2026-04-03T00:00Z')}/reclassifications`, {
    kind: 'maintenance',
    reason: 'Upgrade.',
  });
  expect(await figures('downSeconds')).toEqual([0, 6 * HOUR, 8 * HOUR]);
  expect(await figures('revision')).toEqual([2, 1, null]);
});

test("an editor's share replaces the outage's for its span, and can be excused as well", async () => {
  const { post, read } = await serviceWith('partial', { downtime: 'weighted' });
  const outage = outageAt('2026-04-03T00:00Z');
  const correct = (body: object) => post(`${outage}/reclassifications`, { reason: 'One region.', ...body });
  for (const bad of [
    { kind: 'partial' },
    { kind: 'partial', affected: 101 },
    { kind: 'third-party', affected: 5 },
  ])
    expect((await correct(bad)).body.errors).toMatchObject([{ path: ['affected'] }]);

  expect((await correct({ kind: 'partial', affected: 25, start: '2026-04-03T02:00' })).body).toMatchObject({
    kind: 'partial',
    affected: 25,
  });
  expect(await read(outage)).toMatchObject({ downSeconds: 4 * HOUR, affected: 40, excuses: ['partial'] });
  expect((await correct({ kind: 'partial', affected: 50 })).status).toBe(409);
  const span = { kind: 'third-party', reason: 'CDN.', start: '2026-04-03T06:00', end: '2026-04-03T10:00' };
  expect((await post('/reclassifications', span)).status).toBe(201);
  expect(await read('/periods/2026-04')).toMatchObject({ downSeconds: 3 * HOUR, revision: 3 });
  expect(
    (await post('/reclassifications', { ...span, start: '2026-04-04T06:00', end: '2026-04-04T07:00' })).body
      .detail,
  ).toContain('No errors');
  const { calibration } = await read('/calibration');
  expect(calibration).toMatchObject({ outages: 3, downMinutes: 23 * 60 });
});

test('an import stores shares whatever the terms, and importing again updates them', async () => {
  const fileOf = (share: string) => `start,end,affected\n2026-01-10 00:00,2026-01-10 10:00,${share}`;
  const { upload, post, read } = await serviceWith('imported', {});
  expect((await upload(fileOf('API'))).body).toMatchObject({ added: 1, warnings: [] });
  expect((await upload(fileOf('10%'))).body).toMatchObject({ added: 0, updated: 1 });
  await post('/contracts', { key: 'acme', sla: { target: 99.9, downtime: 'weighted' } });
  const january = async () => (await read('/contracts/acme/periods/2026-01')).downSeconds;
  expect([await january(), (await read('/periods/2026-01')).downSeconds]).toEqual([HOUR, 10 * HOUR]);

  expect((await upload(fileOf('API'))).body.detail).toContain('Line 2: affected is "API"');
  await upload(fileOf('50%'));
  expect(await january()).toBe(5 * HOUR);
  await upload(fileOf('10%'));
  await upload('start,end\n2026-01-10 00:00,2026-01-10 10:00\n2026-02-10 00:00,2026-02-10 00:01');
  expect(await january()).toBe(HOUR);
});
