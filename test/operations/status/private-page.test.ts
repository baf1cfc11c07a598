import { beforeAll, expect, test } from 'vitest';
import { closePeriods } from '../../../server/operations/ledger/close-periods.js';
import { pdfPages } from '../../support/pdf.js';
import { seedIntervals } from '../../support/records.js';
import { addService, type ApiWithMail, postNotice, startWithMail } from './support.js';

const CONTRACT = '/api/v1/services/shop/contracts/north';
let api: ApiWithMail;

beforeAll(async () => {
  api = await startWithMail();
  const monitors = ['inner-eu', 'inner-us'].map((key) => ({ key, url: 'http://127.0.0.1:9/inner-path' }));
  const contracts = [
    {
      key: 'north',
      name: 'North',
      monitors: ['inner-eu'],
      contacts: ['north@example.org'],
      sla: { target: 99.5 },
    },
    { key: 'south', name: 'South', sla: { target: 99.95 } },
  ];
  await addService(api, 'shop', { monitors });
  await addService(api, 'other', { public: true });
  const up = { status: 'up', start: '2026-04-01T00:00Z', end: '2026-06-10T00:00Z' } as const;
  await seedIntervals(api.context, 'shop', [up, { status: 'up', start: up.end }], 'inner-eu');
  await seedIntervals(api.context, 'shop', [up, { status: 'down', start: up.end }], 'inner-us');
  for (const contract of contracts) await api.editor.post('/api/v1/services/shop/contracts', contract);
  await closePeriods(api.context);
});

async function newAddress() {
  return `/api/v1${new URL((await api.editor.post(`${CONTRACT}/private-page`)).body.url).pathname}`;
}

test('a private page goes by the contract’s own monitors, and shows nothing of another contract or service', async () => {
  await postNotice(api, ['other'], { title: 'Elsewhere' });
  await postNotice(api, ['shop', 'other'], { title: 'Ours' });
  const { body, text, headers } = await api.anonymous.get(await newAddress());
  expect(body).toMatchObject({
    customer: 'North',
    target: 99.5,
    service: { status: 'up', periods: [{ id: '2026-06', availability: 100 }] },
    notices: [{ title: 'Ours' }],
    statements: [],
  });
  expect(text).not.toMatch(/south|other|inner-|@|99\.9/i);
  expect(headers.get('cache-control')).toBe('no-store');
});

test('it has only the statements that were sent, and no word of a later revision', async () => {
  const page = await newAddress();
  expect((await api.editor.post(`${CONTRACT}/periods/2026-05/sendings`)).status).toBe(201);
  const outage = { start: '2026-05-10T00:00', end: '2026-05-11T00:00', reason: 'Found-later' };
  expect((await api.editor.post('/api/v1/services/shop/outages', outage)).status).toBe(201);
  expect((await api.viewer.get(`${CONTRACT}/periods/2026-05`)).body.revision).toBe(2);

  expect((await api.anonymous.get(page)).body.statements).toMatchObject([{ label: 'May 2026', revision: 1 }]);
  const text = (
    await pdfPages((await api.anonymous.get(`${page}/periods/2026-05/statement.pdf`)).bytes)
  ).join();
  expect(text).toContain('May 2026');
  expect(text).not.toMatch(/Found-later|revision 2/i);
  for (const period of ['2026-04', 'current'])
    expect((await api.anonymous.get(`${page}/periods/${period}/statement.pdf`)).status).toBe(404);
});

test('an address ends when it is replaced or revoked, or its contract is archived, and is not stored in the clear', async () => {
  const statusOf = async (path: string) => (await api.anonymous.get(path)).status;
  const [first, second] = [await newAddress(), await newAddress()];
  expect([await statusOf(first), await statusOf(second)]).toEqual([404, 200]);
  expect(JSON.stringify(await api.context.db.privatePage.findMany())).not.toContain(second.split('/').at(-1));
  await api.editor.delete(`${CONTRACT}/private-page`);
  expect([await statusOf(second), await statusOf(`${second}/periods/2026-05/statement.pdf`)]).toEqual([
    404, 404,
  ]);
  const third = await newAddress();
  await api.editor.post(`${CONTRACT}/archive`);
  expect(await statusOf(third)).toBe(404);
});
