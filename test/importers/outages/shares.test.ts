import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { type Options, read, refusalOf } from './read.js';

const fileOf = (header: string, ...cells: string[]) =>
  [
    `start;end;${header}`,
    ...cells.map((cell, at) => `2025-06-1${at} 10:00;2025-06-1${at} 11:00;${cell}`),
  ].join('\n');
const sharesIn = async (file: string | Uint8Array, options?: Options) =>
  (await read(file, options)).rows.map(({ affected }) => affected);

test.each([
  'affected',
  '% affected',
  'Users affected %',
  'Users affected',
  'Error rate',
  'errorRate',
  'Impact (%)',
  'pct_users_impacted',
])('under "%s", 10 and 10%% are the same, a decimal comma is read, and a blank is 100', async (header) => {
  expect(await sharesIn(fileOf(header, '10', '10%', '12,5 %', '0.5', ''))).toEqual([10, 10, 12.5, 0.5, 100]);
});

test('bare numbers up to 1 are ambiguous until the header or an option gives their unit', async () => {
  const file = fileOf('affected', '0.07', '1');
  expect((await read(file)).shareProblem).toMatchObject({ line: 2, settledBy: { option: 'affectedUnit' } });
  expect(await sharesIn(file)).toEqual([undefined, undefined]);
  expect(await sharesIn(file, { affectedUnit: 'fraction' })).toEqual([7, 100]);
  expect(await sharesIn(file, { affectedUnit: 'percent' })).toEqual([0.07, 1]);
  expect(await sharesIn(fileOf('% affected', '0.07', '1'))).toEqual([0.07, 1]);
  expect(await sharesIn(fileOf('affected\n;;%', '0.07', '1'))).toEqual([0.07, 1]);
});

test.each([
  ['affected', '150', 'not a share from 0 to 100%'],
  ['affected', '-5', 'not a share from 0 to 100%'],
  ['affected', 'API and web', 'not a share from 0 to 100%'],
  ['affected', '1,200', 'may group thousands'],
])('%s of %s is not read as a share', async (header, cell, why) => {
  const file = fileOf(header, '20%', cell);
  expect((await read(file)).shareProblem).toMatchObject({ line: 3, message: expect.stringContaining(why) });
  expect((await read(file, { affectedColumn: 'none' })).shareProblem).toBeUndefined();
});

test('with no percent sign anywhere, "Users affected" may be a count, and is not read as a share', async () => {
  expect((await read(fileOf('Users affected', '20', '40'))).shareProblem?.message).toContain('or a count?');
});

test('a column that is named must exist and be readable', async () => {
  expect(await sharesIn(fileOf('Blast radius', '30'), { affectedColumn: 'blast radius' })).toEqual([30]);
  expect((await refusalOf(fileOf('Blast radius', 'big'), { affectedColumn: 'Blast radius' })).line).toBe(2);
  expect((await refusalOf(fileOf('Blast radius', '30'), { affectedColumn: 'Radius' })).message).toContain(
    '"Blast radius"',
  );
});

test("a workbook's 0.1 is 10 where it is formatted as a percentage", async () => {
  const row = (day: number, value: number, format: string) => [
    `2025-06-1${day} 10:00`,
    `2025-06-1${day} 11:00`,
    { value, format },
  ];
  const data: any[][] = [
    ['Start', 'End', 'Affected %'],
    row(1, 0.1, '0%'),
    row(2, 0.075, '0.0 %'),
    row(3, 0.5, '0.0"%"'),
  ];
  expect(await sharesIn(await writeWorkbook(data).toBuffer())).toEqual([10, 7.5, 0.5]);
});

test('in a log of events, each share lasts until the next row', async () => {
  const log =
    'time,status,error rate\n2025-06-10 10:00,down,20%\n2025-06-10 10:10,down,80%\n2025-06-10 10:15,up,0%';
  expect(
    (await read(log)).rows.map(({ start, end, affected }) => [(end! - start) / 60_000, affected]),
  ).toEqual([
    [10, 20],
    [5, 80],
  ]);
});
