// Each format is read back by a parser that had no part in writing it.
import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import protobufjs from 'protobufjs';
import { SaxesParser } from 'saxes';
import { beforeAll, expect, test } from 'vitest';
import { createService } from '../../server/operations/services/create.js';
import { startApi, type TestApi } from '../support/api.js';
import { seedIntervals } from '../support/records.js';

const NAME = '=1+1 <script>alert(1)</script> & "Café", 日本 🙂';
const MESSAGE = 'one\r\ntwo \u0001\u001b[31m\uffff ]]>';
let api: TestApi;

const get = (path: string) => api.viewer.get(`/api/v1/services${path}`);
const rowsOf = async (path: string) => parseCsv((await get(path)).text, { columns: true }) as any[];

function readXml(text: string) {
  new SaxesParser().write(text).close();
  const document = new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, 'application/xml');
  return (name: string) => document.getElementsByTagName(name)[0]?.textContent;
}

async function readProtobuf(path: string, message: string) {
  const { root } = protobufjs.parse((await api.anonymous.get('/api/v1/nines.proto')).text, {
    keepCase: true,
  });
  const type = root.lookupType(`nines.v1.${message}`);
  return type.toObject(type.decode((await get(path)).bytes), { arrays: true });
}

beforeAll(async () => {
  api = await startApi({ at: '2026-06-15T12:00:00Z' });
  const common = { sla: { target: 99.9 }, monitors: [{ key: 'home', url: 'http://127.0.0.1/' }] };
  const actor = { name: 'Test', role: 'admin' } as const;
  await createService(api.context, actor, { ...common, key: 'shop', name: NAME, tags: ['eu', 'web'] });
  await createService(api.context, actor, { ...common, key: 'spare' });
  await api.context.db.service.updateMany({ data: { createdAt: new Date('2026-06-01T00:00:00Z') } });
  await seedIntervals(api.context, 'shop', [
    { status: 'up', start: '2026-06-01T00:00:00Z', end: '2026-06-15T11:00:00Z' },
    { status: 'down', start: '2026-06-15T11:00:00Z', message: MESSAGE },
  ]);
});

test('XML gives a name back as it was, and leaves out what is null', async () => {
  expect(readXml((await get('/shop.xml')).text)('name')).toBe(NAME);
  const outage = readXml((await get('/shop/outages.xml')).text);
  expect([outage('start'), outage('end')]).toEqual(['2026-06-15T11:00:00.000Z', undefined]);
});

test('XML stays well-formed with characters that it cannot hold', async () => {
  expect(readXml((await get('/shop/outages.xml')).text)('message')).toBe(
    'one\r\ntwo \ufffd\ufffd[31m\ufffd ]]>',
  );
});

test('CSV marks a formula as text, and leaves a negative number a number', async () => {
  const [shop] = await rowsOf('.csv');
  expect(shop).toMatchObject({ key: 'shop', name: `'${NAME}`, tags: 'eu, web', paused: 'false' });
  // June allows 2,592 seconds at 99.9%, and an hour is spent.
  expect(Number(shop['period.remainingSeconds'])).toBeCloseTo(-1008);
  expect((await rowsOf('/shop/outages.csv'))[0]).toMatchObject({ message: MESSAGE, end: '' });
});

test('no name reaches a spreadsheet as a formula, or breaks its row', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ",a＝'), minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(name, async (given) => {
      await api.context.db.service.update({ where: { key: 'spare' }, data: { name: given } });
      const [row] = await rowsOf('/spare.csv');
      expect(row.name).not.toMatch(/^[\t\r]|^\s*[-=+@＝]/);
      expect(row.name.replace(/^'/, '')).toBe(given);
    }),
    { numRuns: 25 },
  );
});

test('an empty list still has its columns in CSV, and says so in text', async () => {
  expect((await get('/spare/outages.csv')).text).toMatch(/^id,start,end,reason,[^\n]*\r\n$/);
  expect((await get('/spare/outages.txt')).text).toBe('No outages.\n');
});

test('HTML shows a name as text', async () => {
  for (const path of ['.html', '/shop.html']) {
    const page = parseDocument((await get(path)).text);
    expect(DomUtils.getElementsByTagName('script', page)).toEqual([]);
    expect(DomUtils.getElementsByTagName('td', page).map((cell) => DomUtils.textContent(cell))).toContain(
      NAME,
    );
  }
});

test('text has a line for each field, with no control characters', async () => {
  expect((await get('/shop.txt')).text).toContain(`key: shop\nname: ${NAME}\nstatus: down\n`);
  expect((await get('/shop/outages.txt')).text).toContain('\nmessage: one two  [31m\uffff ]]>\n');
});

test.each([
  ['', '?days=2&limit=1&format=json', 'ServiceList'],
  ['/shop', '', 'Service'],
  ['/shop/periods', '', 'PeriodList'],
  ['/shop/outages', '', 'OutageList'],
  [`/shop/outages/${Date.parse('2026-06-15T11:00:00Z')}`, '', 'Outage'],
])(
  'protobuf of services%s, read with the served .proto, holds what JSON does',
  async (path, query, message) => {
    const withoutNulls = (_name: string, value: unknown) => value ?? undefined;
    const { next, ...expected } = JSON.parse((await get(path + query)).text, withoutNulls);
    const decoded = await readProtobuf(`${path}.bin${query}`, message);
    expect(decoded).toMatchObject(expected);
    expect(decoded.next === undefined).toBe(next === undefined);
  },
);
