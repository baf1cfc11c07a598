import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { seedService, upExcept } from '../ledger/support.js';
import { startApi, type TestApi } from '../support/api.js';
import { pdfPages } from '../support/pdf.js';
import { contractOf, pathOf, PNG } from './support.js';

const HISTORY = upExcept('2026-04-01T00:00Z', ['2026-05-31T22:00Z', '2026-05-31T22:30Z']);
const euros = (amount: number) => ({ fee: { amount, currency: 'EUR' } });

let api: TestApi;
const read = async (query: string) => (await api.viewer.get(`/api/v1/credits${query}`)).body;

beforeAll(async () => {
  api = await startApi({ at: '2026-06-15T12:00:00Z' });
  await seedService(api.context, 'plain', HISTORY);
  expect((await api.viewer.get('/api/v1/overview')).body).not.toHaveProperty('credits');
  const contracts = [
    contractOf('acme', { terminateAfter: { misses: 1, of: 2 } }, { name: '=Acme Ltd' }),
    contractOf('small', euros(100.05)),
    contractOf('large', euros(9000), { name: 'Globex' }),
    contractOf('tokyo', { timezone: 'Asia/Tokyo' }),
    contractOf('days', { credits: [{ below: 99.95, days: 3 }], fee: undefined }),
    contractOf('no-credits', { credits: [] }),
  ];
  await seedService(api.context, 'shop', HISTORY, {
    contracts,
    parties: { supplier: 'Tea Shop', customer: 'Everyone' },
  } as object);
  const { sla } = contractOf('own', euros(500));
  await seedService(api.context, 'cloud', HISTORY, {
    supplier: true,
    sla,
    parties: { supplier: 'Cloud Inc' },
  });
  api.clock.advance(1000);
  await api.context.db.contract.updateMany({ data: { dueAt: new Date(0) } });
  await closePeriods(api.context);
});

test('credits come by currency and then by size, with totals over all pages and suppliers apart', async () => {
  const first = await read('?on=2026-05-15&limit=3');
  const rest = (await api.viewer.get(first.next)).body;
  expect([...first.credits, ...rest.credits].map(({ contract }) => contract)).toEqual([
    'large',
    'small',
    'acme',
    'tokyo',
    'days',
  ]);
  expect(first.totals).toEqual([
    { currency: 'EUR', amount: 910.005 },
    { currency: 'GBP', amount: 400 },
  ]);
  expect([rest.totals, rest.next, first.counts]).toEqual([
    first.totals,
    null,
    { listed: 5, owed: 4, mayTerminate: 1 },
  ]);
  expect(first.claims).toMatchObject({
    credits: [{ service: 'cloud', contract: null }],
    totals: [{ currency: 'EUR', amount: 50 }],
  });
  expect((await read('?on=2027-01-01')).credits).toEqual([]);
  expect((await api.viewer.get('/api/v1/credits?on=2026-02-30')).status).toBe(400);
});

test('the open periods have what is owed so far, and expect no less by their end', async () => {
  const { credits, totals, expected } = await read('');
  expect(totals).toEqual([
    { currency: 'EUR', amount: 0 },
    { currency: 'GBP', amount: 400 },
  ]);
  expect((await api.viewer.get('/api/v1/overview')).body.credits).toMatchObject({ totals });
  const large = credits.find(({ contract }) => contract === 'large');
  // With one tier at the target, the mean is the credit times the chance of missing.
  expect(large.expected.amount).toBeCloseTo(900 * (1 - large.period.chance / 100));
  expect(expected[1].amount).toBeGreaterThan(400);
});

test('the CSV has each credit to the cent, and a name stays text', async () => {
  const rows = parse((await api.viewer.get('/api/v1/credits.csv?on=2026-05-15&owed=true')).bytes, {
    columns: true,
    bom: true,
  }) as any[];
  expect(
    rows.map(({ record, party, creditAmount, creditDays }) =>
      [record, party, creditAmount, creditDays].join(),
    ),
  ).toEqual([
    'credit,Globex,900,',
    'credit,small,10.01,',
    "credit,'=Acme Ltd,400,",
    'credit,days,,3',
    'claim,Cloud Inc,50,',
  ]);
});

test('each statement in the zip has the logo, names its own parties and no other contract, and a supplier’s is a claim', async () => {
  const upload = (bytes: Buffer) => api.admin.put('/api/v1/logo', bytes, { 'content-type': 'image/png' });
  expect((await upload(Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'))).body.detail).toMatch(
    /PNG or JPEG/,
  );
  expect((await upload(PNG.subarray(0, 20))).body.detail).toMatch(/damaged/);
  expect((await upload(PNG)).status).toBe(204);

  const files = unzipSync(
    (await api.viewer.get('/api/v1/credits/statements.zip?on=2026-05-15&search=c+l')).bytes,
  );
  const [acme, cloud] = [
    files['shop/shop-acme-2026-05-statement.pdf'],
    files['claims/cloud/cloud-2026-05-statement.pdf'],
  ];
  const text = (await pdfPages(Buffer.from(acme))).join(' ');
  expect(text).toMatch(/Tea Shop.*Acme Ltd.*£400\.00/s);
  expect(text).not.toMatch(/Globex|Everyone/);
  expect(Buffer.from(acme).includes('/Subtype /Image')).toBe(true);
  expect((await pdfPages(Buffer.from(cloud))).join(' ')).toMatch(
    /We claim a credit of 10% \(€50\.00\) from Cloud Inc/,
  );
});

test('with more contracts than are worked out for each request, an edit still shows at once', async () => {
  const contracts = Array.from({ length: 60 }, (_, index) => contractOf(`c${index}`));
  await seedService(api.context, 'many', HISTORY, { contracts } as object);
  const owed = async () => (await read('?service=many')).totals[0].amount;
  expect([await owed(), await owed()]).toEqual([0, 0]);
  await api.editor.post(`${pathOf('many')}/outages`, {
    start: '2026-06-02T10:00',
    end: '2026-06-02T11:00',
    reason: 'Missed',
  });
  expect(await owed()).toBe(60 * 400);
  await api.editor.post(`${pathOf('many', 'c7')}/archive`);
  expect(await owed()).toBe(59 * 400);
});

test('remembered figures say how old they are, and the CSV takes none of them', async () => {
  // Nothing watches it, so its time is unknown and counts as down. 99.999% of half of June allows 13 seconds.
  const contracts = [contractOf('strict', { target: 99.999, unknown: 'down' }, { from: '2026-06-16' })];
  await seedService(api.context, 'lagging', HISTORY, { contracts } as object);
  api.clock.advance(Date.parse('2026-06-16T00:00:01Z') - api.context.now());
  expect(await read('?service=lagging')).toMatchObject({ asOf: null, totals: [{ amount: 0 }] });

  api.clock.advance(20_000);
  expect(await read('?service=lagging')).toMatchObject({
    asOf: '2026-06-16T00:00:01.000Z',
    totals: [{ amount: 0 }],
  });
  const csv = (await api.viewer.get('/api/v1/credits.csv?service=lagging')).bytes;
  expect(parse(csv, { columns: true, bom: true })).toMatchObject([
    { downSeconds: '21', creditAmount: '200' },
  ]);

  api.clock.advance(11_000);
  expect(await read('?service=lagging')).toMatchObject({ asOf: null, totals: [{ amount: 200 }] });
});
