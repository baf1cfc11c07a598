import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import type { StatementFormat } from '../../server/model/api/statement.js';
import type { OutageFileRow, RowKind } from '../../server/model/importing/outage-file.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import type { Statement } from '../../server/model/sla/statement.js';
import { statementsOfFile } from '../../server/reports/file-report.js';
import { renderStatement } from '../../server/reports/render-statement.js';
import { pdfPages } from '../support/pdf.js';

const inJune = (time: string) => Date.parse(`2025-06-${time}Z`);
const row = (start: string, minutes: number | null, title = '', kind: RowKind = 'outage'): OutageFileRow => ({
  line: 1,
  kind,
  title,
  start: inJune(start),
  end: minutes === null ? null : inJune(start) + minutes * 60_000,
});

function june(
  rows: OutageFileRow[],
  { name = 'Shop', now = Date.UTC(2025, 7), sla = {} as Partial<SlaInput> } = {},
) {
  const terms = slaSchema.parse({
    target: 99.9,
    credits: [{ below: 99.9, percent: 10 }],
    fee: { amount: 12_000, currency: 'EUR' },
    ...sla,
  });
  return statementsOfFile(
    { sla: terms, rows, now, days: { start: inJune('01T00:00'), end: inJune('30T00:00') } },
    { key: 'shop', name },
  )[0]!;
}

const render = async (statement: Statement, format: StatementFormat) =>
  (await renderStatement(statement, format)).content;
const pageOf = async (statement: Statement) => String(await render(statement, 'html'));

const MISSED = june([
  row('03T10:00', 40, 'Checkout'),
  row('08T02:00', 120, 'Upgrade', 'maintenance'),
  row('08T03:30', 50, 'Overran'),
  row('20T00:00', 72 * 60, '', 'unknown'),
]);

test('the PDF and the page give the verdict, each outage and exclusion, the coverage, the credit and the method', async () => {
  // Of 720 hours, 2 are excluded and 72 unknown. One of the other 646 is down.
  const facts = [
    '99.84%',
    'Target 99.9%',
    '89.9%',
    '€1,200.00',
    '3 Jun 2025, 10:00:00',
    'Checkout',
    'Partly not counted: maintenance',
    'Maintenance: Upgrade',
    '23 Jun 2025, 00:00:00',
    'supplied list of outages',
    'All times are in UTC',
  ];
  for (const text of [(await pdfPages(await render(MISSED, 'pdf'))).join(' '), await pageOf(MISSED)]) {
    for (const fact of facts) expect(text).toContain(fact);
  }
});

test("the CSV is one table whose outages add up to its period's row", async () => {
  const records: any[] = parse(await render(MISSED, 'csv'), { columns: true, bom: true });
  expect(records.map(({ record }) => record)).toEqual([
    'period',
    'outage',
    'outage',
    'exclusion',
    'unobserved',
  ]);
  expect(records.map(({ downSeconds }) => downSeconds)).toEqual(['3600', '2400', '1200', '', '']);
  expect(records[0]).toMatchObject({ met: 'false', creditAmount: '1200', remainingSeconds: '-1274.4' });
});

test('the PDF prints Latin, Greek and Cyrillic, and says where it could not print', async () => {
  const name = 'Łódź Ελληνικά Платёжный шлюз';
  const [page] = await pdfPages(await render(june([row('03T10:00', 5, '東京 DC')], { name }), 'pdf'));
  expect(page).toContain(name);
  expect(page).toContain('[…] DC');
  expect(page).toContain('this PDF cannot print');
});

test('a long PDF loses no outage, and repeats its headers and numbers its pages', async () => {
  const rows = Array.from({ length: 96 }, (_, n) =>
    row(`${10 + Math.floor(n / 8)}T1${n % 8}:00`, 1, `Case${n}. ${'long words '.repeat(n % 9)}`),
  );
  const pages = await pdfPages(await render(june(rows, { name: 'N'.repeat(200) }), 'pdf'));
  expect(pages.join(' ').match(/Case\d+/g)).toEqual(rows.map((_, n) => `Case${n}`));
  expect(pages[1]).toContain('Outages, continued Start End Cause');
  expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length}`);
});

test('two downloads of a statement are the same file', async () => {
  expect((await render(MISSED, 'pdf')).equals(await render(MISSED, 'pdf'))).toBe(true);
});

test("users' text stays text in a page and in a spreadsheet", async () => {
  const statement = june([row('03T10:00', 5, '=SUM(A1) <b>')], { name: '<script>' });
  expect(await pageOf(statement)).not.toMatch(/<script>|A1\) <b>/);
  expect(String(await render(statement, 'csv'))).toContain(",'=SUM(A1) <b>,");
});

test("a check's own message stays out of what a customer gets", async () => {
  const outages = [
    {
      ...MISSED.outages[0]!,
      source: 'observed' as const,
      reason: 'refused' as const,
      message: 'db.internal:5432 refused',
    },
  ];
  for (const format of ['html', 'csv'] as const) {
    const text = String(await render({ ...MISSED, outages }, format));
    expect(text).toContain('Connection refused');
    expect(text).not.toContain('db.internal');
  }
});

test('an open period is provisional, and shows the outage that is going on', async () => {
  const page = await pageOf(june([row('10T23:50', null)], { now: inJune('11T00:00') }));
  expect(page).toContain('Provisional, as of 11 Jun 2025, 00:00');
  expect(page).toContain('Still going on');
});

test('time outside business hours is one row, and the hours are stated', async () => {
  const hours = {
    days: ['mon' as const],
    from: '09:00',
    to: '17:00',
    holidays: ['2025-06-09', '2025-12-25'],
  };
  const page = await pageOf(june([], { sla: { hours } }));
  expect(page).toContain('Outside the covered hours, 5 times');
  expect(page).toContain('covers 09:00 to 17:00 on Mon, except 2025-06-09.');
});
