import { expect, test } from 'vitest';
import { closePeriods } from '../../../server/operations/ledger/close-periods.js';
import { createService } from '../../../server/operations/services/create.js';
import { startApi } from '../../support/api.js';
import { seedIntervals } from '../../support/records.js';

const SHOP = '/api/v1/services/shop';
const FILE =
  'Start,Minutes,Kind,Title\n2026-03-04 10:00,60,,Checkout\n2026-04-12 02:00,120,maintenance,Upgrade\n2026-04-20 08:00,10,,DNS\n';
const SPAN = 'from=2026-03-01&to=2026-04-30';

/** It is 15 June 2026. */
async function shop() {
  const api = await startApi();
  await createService(
    api.context,
    { name: 'Admin', role: 'admin' },
    {
      key: 'shop',
      sla: { target: 99.9, timezone: 'Europe/Berlin' },
      monitors: [{ key: 'home', url: 'http://127.0.0.1:1/' }],
    },
  );
  const send = (path: string, file = FILE) =>
    api.editor.post(`${SHOP}/${path}`, file, { 'content-type': 'text/csv' });
  const periods = async () =>
    Object.fromEntries(
      (await api.viewer.get(`${SHOP}/periods`)).body.periods.map((period: any) => [period.id, period]),
    );
  const withdraw = (id: number) =>
    api.editor.post(`${SHOP}/imports/${id}/withdrawal`, { reason: 'Wrong file' });
  return { api, send, periods, withdraw };
}

test('a preview proposes the days from the first row to the last, and stores nothing', async () => {
  const { send, periods } = await shop();
  const { body } = await send('imports/preview');
  expect(body).toMatchObject({
    from: '2026-03-04',
    to: '2026-04-20',
    added: 3,
    counts: { outage: 2, maintenance: 1, outside: 0 },
    columns: { start: ['Start'], duration: ['Minutes'] },
  });
  expect(body.sample[0]).toMatchObject({ line: 2, start: '2026-03-04T09:00:00.000Z', title: 'Checkout' });
  expect(body.periods.map(({ after }: any) => after.downSeconds)).toEqual([3600, 600]);
  expect(Object.keys(await periods())).toEqual(['2026-06']);
  expect((await send('imports/preview?from=2026-04-01')).body.counts).toMatchObject({
    outage: 1,
    outside: 1,
  });
});

test('an import needs its days, is audited, and adds nothing the second time', async () => {
  const { api, send, periods } = await shop();
  expect((await send('imports')).status).toBe(400);
  expect((await send(`imports?${SPAN}&name=spring.csv`)).body.added).toBe(3);
  const first = await periods();
  expect(first['2026-03']).toMatchObject({
    downSeconds: 3600,
    upSeconds: 742 * 3600,
    met: false,
    revision: 1,
  });
  expect(first['2026-04']).toMatchObject({ downSeconds: 600, excludedSeconds: 7200, met: true });
  expect((await api.admin.get('/api/v1/audit')).text).toContain(
    'Imported spring.csv, covering 2026-02-28T23:00:00.000Z to 2026-04-30T22:00:00.000Z',
  );

  expect((await send(`imports?${SPAN}`)).body.added).toBe(0);
  expect(await periods()).toEqual(first);
});

test('what Nines observed wins over the file', async () => {
  const { api, send, periods } = await shop();
  await seedIntervals(api.context, 'shop', [
    { status: 'up', start: '2026-03-04T09:45Z', end: '2026-03-05T00:00Z' },
  ]);
  await send(`imports?${SPAN}`);
  expect((await periods())['2026-03'].downSeconds).toBe(45 * 60);
});

test('a second import revises a frozen period, and each revision keeps its statement', async () => {
  const { api, send } = await shop();
  await send(`imports?${SPAN}`);
  await send(`imports?${SPAN}&name=late.csv`, 'start,minutes\n2026-04-25 10:00,50\n');
  const statement = (rest: string) => api.viewer.get(`${SHOP}/periods/2026-04/statement.${rest}`);

  expect((await statement('json')).body.period).toMatchObject({ revision: 2, downSeconds: 3600, met: false });
  expect((await statement('json?revision=1')).body.period).toMatchObject({
    revision: 1,
    downSeconds: 600,
    met: true,
  });
  expect((await statement('html')).text).toContain('Imported late.csv (Editor)');
  expect((await statement('html?revision=1')).text).toContain('replaced by revision 2');
  expect((await statement('csv')).type).toBe('text/csv');
  const pdf = await statement('pdf');
  expect(pdf.type).toBe('application/pdf');
  expect(pdf.headers.get('content-disposition')).toMatch(
    /^attachment; filename="?shop-2026-04-statement-r2\.pdf/,
  );
  expect((await statement('pdf?revision=3')).status).toBe(404);
});

test('an ambiguous file is refused with its line and the parameter that settles it', async () => {
  const { send } = await shop();
  const file = 'start,minutes\n03/04/2026 10:00,5\n';
  const { status, body } = await send('imports/preview', file);
  expect(status).toBe(422);
  expect(body.detail).toMatch(/^Line 2: .*"03\/04\/2026 10:00".*dateOrder=dmy or dateOrder=mdy/);
  expect(body.errors).toMatchObject([{ field: 'dateOrder' }]);
  expect((await send('imports/preview?dateOrder=dmy', file)).body.from).toBe('2026-04-03');
});

test('withdrawing an import takes back what it alone said, under a new revision', async () => {
  const { api, send, periods, withdraw } = await shop();
  await send(`imports?${SPAN}&name=wrong.csv`, `${FILE}2026-04-25 10:00,500,,A slip\n`);
  expect((await send(`imports?${SPAN}&name=right.csv`)).body.added).toBe(0);
  await send(`imports?${SPAN}&name=again.csv`);
  const { imports } = (await api.viewer.get(`${SHOP}/imports`)).body;
  expect(imports).toMatchObject([
    { name: 'right.csv', rows: 3, author: 'Editor', withdrawn: null },
    { name: 'wrong.csv', rows: 4, start: '2026-02-28T23:00:00.000Z', end: '2026-04-30T22:00:00.000Z' },
  ]);

  expect((await withdraw(imports[1].id)).body.withdrawn).toMatchObject({
    author: 'Editor',
    reason: 'Wrong file',
  });
  expect(await periods()).toMatchObject({
    '2026-03': { downSeconds: 3600, revision: 1 },
    '2026-04': { downSeconds: 600, excludedSeconds: 7200, revision: 2 },
  });
  const { revisions } = (await api.viewer.get(`${SHOP}/periods/2026-04/statement.json`)).body;
  expect(revisions).toMatchObject([
    { reason: 'Withdrew the import of wrong.csv: Wrong file' },
    { period: { downSeconds: 510 * 60 } },
  ]);
  expect((await withdraw(imports[1].id)).status).toBe(409);
  expect((await withdraw(999)).status).toBe(404);
});

test('periods that only a withdrawn import brought are gone, and come back with the next', async () => {
  const { api, send, periods, withdraw } = await shop();
  await seedIntervals(api.context, 'shop', [{ status: 'up', start: '2026-05-11T00:00Z' }]);
  await closePeriods(api.context);
  const before = await periods();
  await send(`imports?${SPAN}`);
  await withdraw((await api.viewer.get(`${SHOP}/imports`)).body.imports[0].id);
  await closePeriods(api.context);

  expect(await periods()).toEqual(before);
  expect((await api.viewer.get(`${SHOP}/outages`)).body.outages).toEqual([]);
  expect((await api.viewer.get(`${SHOP}/periods/2026-03`)).status).toBe(404);
  expect((await send(`imports?${SPAN}`)).body.added).toBe(3);
  expect((await periods())['2026-03']).toMatchObject({ downSeconds: 3600, revision: 2 });
});
