import { expect, test } from 'vitest';
import { type Options, read, refusalOf, rowsOf } from './read.js';

const lasting = (header: string, ...cells: string[]) =>
  `start;${header}\n${cells.map((cell) => `2025-06-24 14:00;${cell}\n`).join('')}`;
const minutesOf = async (file: string, options?: Options) =>
  (await rowsOf(file, options)).map((row) => Number(row.split(' ')[1]));

test.each([
  ...[
    '90m',
    '90 min',
    '90 mins.',
    '90 Minutes',
    '1h30m',
    '1h 30m 0s',
    '1h30',
    '1 hour and 30 minutes',
    '1 hrs, 30 mins',
    '1.5h',
    '1,5 Std.',
    '5400s',
    '5 400 sec',
  ],
  ...[
    '5400000ms',
    '01:30:00',
    '1:30:00.000',
    '0 days 01:30:00',
    '0.01:30:00',
    '0:01:30:00',
    '1:30 h',
    'PT1H30M',
    'P0DT90M',
    'PT1.5H',
    '0.0625d',
  ],
])('%s is an hour and a half', async (cell) => {
  expect(await minutesOf(lasting('Duration', cell))).toEqual([90]);
});

test.each([
  ['Duration (min)', '90'],
  ['duration_minutes', '90.0'],
  ['Duration (in mins.)', '90'],
  ['durationMs', '5400000'],
  ['Downtime [s]', '5400'],
  ['Hours', '1,5'],
  ['Minutes down', '90'],
  ['Down (min)', '90'],
  ['Outage length, hrs', '1.5'],
  ['Dauer (Min.)', '90'],
  ['Time to resolve (h)', '1.5'],
  ['Duration (hh:mm)', '1:30'],
  ['Duration (mm:ss)', '90:00'],
  ['Duration (min)', '1.5h'],
  ['Duration (min)', '9e1'],
  ['Down time', '1h 30m'],
  ['Downtime', '01:30:00'],
])('under "%s", %s is an hour and a half', async (header, cell) => {
  expect(await minutesOf(lasting(header, cell))).toEqual([90]);
});

test('durations may be longer than a day', async () => {
  expect(await minutesOf(lasting('Duration', '26:00:00', '1 day, 2:00:00', '1d 2h', 'P1DT2H'))).toEqual([
    1560, 1560, 1560, 1560,
  ]);
});

test('a number with no unit is refused until the option gives one', async () => {
  expect(await refusalOf(lasting('Duration', '90'))).toMatchObject({
    line: 2,
    settledBy: { option: 'durationUnit' },
  });
  expect(await minutesOf(lasting('Duration', '90'), { durationUnit: 's' })).toEqual([1.5]);
});

test('1:30 is read as a spreadsheet reads it, and the file is told so', async () => {
  const { rows, warnings } = await read(lasting('Duration', '1:30'));
  expect(rows[0]!.end! - rows[0]!.start).toBe(90 * 60_000);
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('hours and minutes') }]);
  expect(await minutesOf(lasting('Duration', '1:30'), { durationUnit: 'm' })).toEqual([1.5]);
});

test('1.500 takes its meaning from the other durations or the option, and is otherwise refused', async () => {
  expect(await minutesOf(lasting('Minutes', '1.500', '12,5'))).toEqual([1500, 12.5]);
  expect(await minutesOf(lasting('Minutes', '1.500', '12.5'))).toEqual([1.5, 12.5]);
  expect(await minutesOf(lasting('Minutes', '1.500'), { decimal: 'comma' })).toEqual([1500]);
  expect(await refusalOf(lasting('Minutes', '30', '1.500'))).toMatchObject({
    line: 3,
    settledBy: { option: 'decimal' },
  });
});

test.each(['-5', '#DIV/0!', 'about 5', '1.2.3', '5 parsecs', '1e99', 'NaN'])(
  '%s is refused by its line',
  async (cell) => {
    expect(await refusalOf(lasting('Minutes', '30', cell))).toMatchObject({
      line: 3,
      message: expect.stringContaining(cell),
    });
  },
);

test('of two duration columns, the more exact one counts', async () => {
  expect(await minutesOf(lasting('Duration;Duration (in mins.)', '0h 7m 30s;7'))).toEqual([7.5]);
  expect(await minutesOf(lasting('Duration;Duration (seconds)', '7 min;450'))).toEqual([7.5]);
});
