// Files as databases, scripts and the spreadsheets of other countries save them.
import { expect, test } from 'vitest';
import { read, refusalOf, rowsOf } from './read.js';

const [START, END] = ['2025-06-24 14:00', '2025-06-24 14:30'];
const ONE = ['2025-06-24T14:00 30'];
const OUTAGE = { start: START, end: END };

const LOCALES =
  'en-US en-GB de fr fr-CA es it pt nl sv da nb fi pl cs sk sl hu ro bg et lv tr ru uk el id ja zh-CN ko';

test.each(LOCALES.split(' '))('a time is read as %s writes it, in any month', async (locale) => {
  const times = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2025, month, 24, 2 * month, 5)));
  for (const dateStyle of ['medium', 'long'] as const) {
    const format = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: 'short', timeZone: 'UTC' });
    const { rows } = await read(
      `start;minutes\n${times.map((time) => `${format.format(time)};1\n`).join('')}`,
    );
    expect(rows.map(({ start }) => new Date(start))).toEqual(times);
  }
});

test.each([
  ['a date saved with midnight', 'Date,Start,End\n2025-06-24 00:00:00,14:00:00,14:30:00'],
  [
    'dates and times saved whole',
    'Start date,Start time,End date,End time\n2025-06-24 00:00,1899-12-30 14:00:00,2025-06-24 00:00,1899-12-30 14:30:00',
  ],
  ['a duration on day zero', `start,duration\n${START},1899-12-30 00:30:00`],
  ['merged headers', 'Start,,End,\n2025-06-24,14:00,2025-06-24,14:30'],
  ['merged headers over their parts', 'Start,,End,\nDate,Time,Date,Time\n2025-06-24,14:00,2025-06-24,14:30'],
  ['lines that were saved as one cell', `"start,end"\n"${START},${END}"`],
  ["psql's table", ` start | end\n-----+-----\n ${START} | ${END}\n(1 row)`],
  ['ends that are not set', `start,end,closed,minutes\n${START},0000-00-00 00:00:00,\\N,30`],
  ['glued headers', `outagestart,DURATIONMINUTES,uptime\n${START},30,99.9`],
  ['German compounds', `Störungsbeginn,Störungsende\n${START},${END}`],
  ['Japanese', `開始日時,duration\n2025/6/24 午後2:00,30分`],
  ['Taiwanese', 'start,minutes\n2025/6/24 下午2:00:00,30'],
  ['a zone in words', 'start,end\n2025-06-24 10:00 Eastern Time,2025-06-24 7:30 AM Pacific Daylight Time'],
  [".NET's JSON", '[{"start":"\\/Date(1750773600000)\\/","seconds_to_resolve":1800}]'],
  ['JSON with other lists first', JSON.stringify({ errors: [], tags: [{ name: 'a' }], history: [OUTAGE] })],
  ['JSON in an envelope', JSON.stringify({ from: START, to: END, data: { incidents: [OUTAGE] } })],
  ['JSON:API', JSON.stringify({ data: [{ id: '1', attributes: OUTAGE }] })],
  ['JSON Lines whose rows hold lists', JSON.stringify({ ...OUTAGE, updates: [], notes: [{ text: 'a' }] })],
  [
    "incidents that are not Statuspage's",
    JSON.stringify([{ impact: 'major', started_at: START, ended_at: END }]),
  ],
])('%s', async (_name, file) => {
  expect(await rowsOf(`${file}\n`)).toEqual(ONE);
});

test('an empty list of outages is a history, and another empty list is not', async () => {
  expect(await rowsOf(JSON.stringify({ from: START, to: END, outages: [] }))).toEqual([]);
  expect((await refusalOf('{"errors": []}')).message).toMatch(/^No header row/);
});

test('of two lists of times in one JSON file, one has to be named', async () => {
  const file = JSON.stringify({ windows: [OUTAGE, OUTAGE], outages: [OUTAGE] });
  expect((await refusalOf(file)).settledBy).toEqual({ option: 'sheet', values: ['windows', 'outages'] });
  expect(await rowsOf(file, { sheet: 'outages' })).toEqual(ONE);
});

test('a winter zone on a summer day is warned of, and the zone of the file settles it', async () => {
  const file = 'Start (CET),minutes\n2025-01-24 16:00,30\n2025-06-24 16:00,30\n';
  expect(await rowsOf(file)).toEqual(['2025-01-24T15:00 30', '2025-06-24T15:00 30']);
  expect((await read(file)).warnings).toMatchObject([{ line: 3, settledBy: { values: ['Europe/Berlin'] } }]);
  expect(await rowsOf(file, { fileTimezone: 'Europe/Berlin' })).toEqual(['2025-01-24T15:00 30', ...ONE]);
});

test('maintenance in a column that is not the status is an outage, with a warning', async () => {
  const file = `start,end,type,category\n${START},${END},planned,\n${START},${END},,Maintenance\n${START},${END},maintenance,planned\n`;
  expect(await rowsOf(file)).toEqual([`${ONE[0]} maintenance`, ...ONE, `${ONE[0]} maintenance`]);
  expect((await read(file)).warnings.map(({ line }) => line)).toEqual([3]);
});

test('a short Korean date is not taken for day first', async () => {
  const file = 'start,minutes\n25. 6. 24. 오후 2:00,30\n';
  expect((await refusalOf(file)).settledBy).toEqual({ option: 'dateOrder', values: ['dmy', 'ymd'] });
  expect(await rowsOf(file, { dateOrder: 'ymd' })).toEqual(ONE);
});
