import { beforeAll, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { seedService, upExcept } from '../ledger/support.js';
import { startApi, type TestApi } from '../support/api.js';
import { pathOf } from './support.js';

const ACME = {
  key: 'acme-ltd',
  name: 'Acme Ltd',
  from: '2026-03-15',
  sla: { target: 99.95, fee: { amount: 4000.5, currency: 'EUR' }, credits: [{ below: 99.95, percent: 10 }] },
};

let api: TestApi;
beforeAll(async () => {
  api = await startApi({ at: '2026-06-15T12:00:00Z' });
  await seedService(
    api.context,
    'shop',
    upExcept('2026-04-01T00:00Z', ['2026-05-31T22:00Z', '2026-05-31T22:30Z']),
  );
});

const post = (file: string | Buffer, rest = '/preview') =>
  api.editor.post(`${pathOf('shop')}/contract-imports${rest}`, file, { 'content-type': 'text/csv' });
const stored = async () =>
  (await api.viewer.get(`${pathOf('shop')}/contracts`)).body.contracts.map(({ settings }) => settings);

test.each([
  [
    'plain',
    'name,from,target,fee,currency,credits\nAcme Ltd,2026-03-15,99.95,4000.5,EUR,10% below 99.95\nTotal,,,4000.5,,\n',
  ],
  // Excel counts 15 March 2026 as day 46096.
  ['formatless', 'name,from,target,fee,currency,credits\nAcme Ltd,46096,0.9995,4000.5,EUR,10%\n'],
  [
    'German',
    'Verträge, Stand Juni\r\n\r\nCustomer;Start date;SLA (%);Fee;Credit\r\nAcme Ltd;15.03.2026;99,95 %;4.000,50 €;10\r\n',
  ],
  [
    'American',
    'Company\tEffective date\tUptime\tFee (EUR)\tCredits\nAcme Ltd\t3/15/2026 12:00 AM\t99.95%\t4,000.50\t99.95: 10%\n',
  ],
])('a %s sheet gives the contract, and what it would be owed', async (_, file) => {
  const { sample, contracts } = (await post(file)).body;
  expect(sample).toMatchObject([{ isNew: true, settings: ACME }]);
  expect(contracts.moves).toEqual([{ currency: 'EUR', amount: 400.05 }]);
});

test('a workbook’s dates and percentages are read as they are shown', async () => {
  const percent = (value: number) => ({ value, type: Number, format: '0.00%' });
  const from = { value: new Date('2026-03-15'), type: Date, format: 'dd/mm/yyyy' };
  const rows = [
    ['Name', 'From', 'Target', 'Fee', 'Currency', 'Credit'],
    ['Acme Ltd', from, percent(0.9995), 4000.5, 'eur', percent(0.1)],
  ];
  expect((await post(await writeWorkbook(rows as any).toBuffer())).body.sample).toMatchObject([
    { settings: ACME },
  ]);
});

test('each bad row is named with its line and its fix, and the good ones are not saved', async () => {
  const rows = [
    'Good,99.9,10 EUR,,',
    'B,101,,,',
    'C,99.9,$5,,',
    'D,99.9,1.500 EUR,,',
    'Good,99.9,,,',
    'E,99.9,,0.1,',
    'F,99.9,,,eu',
    'G,,,,',
    'H, Inc,99.9,,,x',
  ];
  const { status, body } = await post(['name,target,fee,credits,monitors', ...rows].join('\n'), '');
  expect([status, await stored()]).toEqual([422, []]);
  expect(body.errors.map(({ detail }) => detail)).toEqual(
    [
      /^Line 3: target is 101\. Give a percentage/,
      /^Line 4: It has no currency/,
      /^Line 5: fee is "1\.500 EUR"\. That is ambiguous/,
      /^Line 6: Line 2 has the key "good" too/,
      /^Line 7: credits is "0\.1"\. That is ambiguous/,
      /^Line 8: monitors is "eu"\. .* home/,
      /^Line 9: target is empty/,
      /^Line 10: It has more cells than the header/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('an ambiguous date and a misspelt term are refused, and another column is left out with a warning', async () => {
  const file = 'name,target,from,Account manager\nAcme,99.9,03/06/2026,Ann\n';
  expect((await post(file)).body.errors).toMatchObject([{ field: 'dateOrder', choices: ['dmy', 'mdy'] }]);
  const { sample, warnings } = (await post(file, '/preview?dateOrder=dmy')).body;
  expect([sample[0].settings.from, warnings]).toEqual([
    '2026-06-03',
    [expect.stringContaining('"Account manager"')],
  ]);
  expect((await post('name,target,Minimum outages\nAcme,99.9,5m\n')).body.detail).toMatch(
    /name it "minimumOutage"/,
  );
});

test('loading a sheet again changes only what its columns say', async () => {
  const file =
    'name,target,fee,Terminate after,contacts\n株式会社,99.9,5 GBP,"{ misses: 2, of: 3 }",Ann Lee <ann@example.com>\n';
  expect((await post(file, '')).body).toMatchObject({ added: 1 });
  expect((await post(file, '')).body).toMatchObject({ added: 0, changed: 0, unchanged: 1 });
  expect((await post('name,fee\n株式会社,7\n', '')).body).toMatchObject({ changed: 1 });
  const sla = { target: 99.9, fee: { amount: 7, currency: 'GBP' }, terminateAfter: { misses: 2, of: 3 } };
  expect(await stored()).toMatchObject([{ contacts: ['ann@example.com'], sla }]);
});
