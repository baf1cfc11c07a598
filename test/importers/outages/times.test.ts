import fc from 'fast-check';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { type Options, read, refusalOf, rowsOf } from './read.js';

const starting = (...starts: string[]) => `start;minutes\n${starts.map((start) => `${start};30\n`).join('')}`;
const startOf = async (text: string, options?: Options) =>
  (await rowsOf(starting(text), options))[0]!.split(' ')[0];

describe('spellings of 24 June 2025, 14:00 UTC', () => {
  test.each([
    ...[
      '2025-06-24T14:00:00.000Z',
      '2025-06-24 14:00',
      '2025-06-24t14:00z',
      '2025/6/24 14:00:00',
      '2025.06.24 14:00',
      '2025-06-24_14:00',
    ],
    ...['20250624T140000Z', '20250624 1400', '202506241400', '20250624140000', '2025-06-24 14:00:00,000'],
    ...[
      '24.06.2025 14:00',
      '24.6.25, 14:00 Uhr',
      '24.06.2025 14.00',
      '24/06/2025 14h00',
      '24-06-2025 14:00',
      '14:00 24/06/2025',
    ],
    ...[
      '6/24/2025 2:00 PM',
      '6/24/25 2:00:00 pm',
      '06/24/2025, 2:00\u202fp.m.',
      '6/24/2025 2pm',
      '6/24/2025 02:00PM',
    ],
    ...[
      '24 Jun 2025 14:00',
      '24-Jun-25 14:00',
      '24JUN2025:14:00:00',
      'Jun 24, 2025 2:00 PM',
      'June 24th, 2025 at 2:00pm',
      'Jun 24, 2025 - 14:00 UTC',
    ],
    ...[
      'Tuesday, 24 June 2025 14:00',
      'Tue, 24 Jun 2025 14:00:00 GMT',
      'Tue Jun 24 14:00:00 UTC 2025',
      'Tue Jun 24 14:00:00 2025',
      '2025-Jun-24 14:00',
    ],
    ...[
      'Di., 24. Juni 2025 um 14:00',
      '24 juin 2025 à 14:00',
      '24 de junio de 2025 14:00',
      '24 июня 2025 г., 14:00',
      '2025年6月24日 14:00',
    ],
    ...[
      '2025-06-24T19:30+05:30',
      '2025-06-24 09:00:00 -0500',
      '2025-06-24 16:00:00+02',
      '2025-06-24 16:00 UTC+2',
      '2025-06-24 07:00 (GMT\u221207:00)',
    ],
    ...[
      '2025-06-24 07:00 PDT',
      '6/24/2025 10:00 AM EDT',
      '24.06.2025 16:00 MESZ',
      '2025-06-24 10:00 ET',
      '2025-06-24 15:00 BST',
      '2025-06-24 16:00 Europe/Berlin',
    ],
    ...[
      '2025-06-24T16:00+02:00[Europe/Berlin]',
      '2025-06-24 14:00:00 +0000 UTC',
      'Tue Jun 24 2025 16:00:00 GMT+0200 (Central European Summer Time)',
      '24/Jun/2025:14:00:00 +0000',
    ],
    ...['1750773600', '1750773600.0', '1750773600000', '1750773600000000', '1,750,773,600', '1.7507736E+09'],
    ...[
      '45832.58333',
      '45832,5833333333',
      '="2025-06-24 14:00"',
      "'2025-06-24 14:00",
      '２０２５-０６-２４ １４:００',
    ],
  ])('%s', async (text) => {
    expect(await startOf(text)).toBe('2025-06-24T14:00');
  });
});

test('12 AM is midnight, 12 PM is noon, and 24:00 ends the day', async () => {
  expect(await rowsOf(starting('6/24/2025 12:05 AM', '6/24/2025 12:05 PM', '2025-06-24 24:00'))).toEqual([
    '2025-06-24T00:05 30',
    '2025-06-24T12:05 30',
    '2025-06-25T00:00 30',
  ]);
});

test.each([
  '2025-02-30 10:00',
  '2025-06-24 25:00',
  '2025-06-24 10:61',
  'Jun 24 14:00',
  '2025-06-24 14:00 XYZ',
  '0025-06-24 14:00',
  '12345',
  '1.75077E+09',
  'yesterday',
])('%s is refused by its line and value', async (text) => {
  expect(await refusalOf(starting('2025-06-01 10:00', text))).toMatchObject({
    line: 3,
    message: expect.stringContaining(text),
  });
});

describe('the order of day and month', () => {
  test('one unambiguous date settles it, even in the last row or one that is left out', async () => {
    expect(await rowsOf(starting('03/06/2025 10:00', '24/06/2025 10:00'))).toContain('2025-06-03T10:00 30');
    expect(await rowsOf('start,minutes,kind\n03/06/2025 10:00,30,down\n06/24/2025 10:00,30,up\n')).toEqual([
      '2025-03-06T10:00 30',
    ]);
  });

  test('with none, the refusal gives both readings and the option', async () => {
    expect(await refusalOf(starting('06/06/2025 10:00', '03/06/2025 10:00'))).toEqual({
      line: 3,
      message: expect.stringMatching(/3 June 2025 \(day first\) or 6 March 2025 \(month first\)/),
      settledBy: { option: 'dateOrder', values: ['dmy', 'mdy'] },
    });
  });

  test('the option or a pattern in the header settles it', async () => {
    expect(await startOf('03/06/2025 10:00', { dateOrder: 'mdy' })).toBe('2025-03-06T10:00');
    expect(await rowsOf('Start (DD/MM/YYYY hh:mm),minutes\n03/06/2025 10:00,30')).toEqual([
      '2025-06-03T10:00 30',
    ]);
  });

  test('dates in both orders are refused, naming both lines', async () => {
    expect(await refusalOf(starting('24/06/2025 10:00', '06/25/2025 10:00'))).toMatchObject({
      line: 3,
      message: expect.stringContaining('on line 2'),
    });
  });

  test('25-06-03 may have its year first, so it is not guessed', async () => {
    expect((await refusalOf(starting('25-06-03 10:00'))).settledBy?.values).toEqual(['dmy', 'ymd']);
  });
});

describe('zones', () => {
  const berlin = { timezone: 'Europe/Berlin' };

  test("local times and serial dates are in the SLA's zone, and Unix times are not", async () => {
    expect(await rowsOf(starting('2025-06-24 16:00', '45832.66667', '1750773600'), berlin)).toEqual(
      Array(3).fill('2025-06-24T14:00 30'),
    );
  });

  test('a skipped time moves forward, and a repeated one is its first occurrence', async () => {
    expect(await rowsOf(starting('2025-03-30 02:30', '2025-10-26 02:30'), berlin)).toEqual([
      '2025-03-30T01:30 30',
      '2025-10-26T00:30 30',
    ]);
  });

  test.each([
    ['the header', 'Start (UTC),minutes\n2025-06-24 14:00,30', {}],
    ['the end of a header', 'start_utc,minutes\n2025-06-24 14:00,30', {}],
    ['a column', 'start,minutes,Time zone\n2025-06-24 10:00,30,America/New_York', {}],
    ['the option', 'start,minutes\n2025-06-24 07:00,30', { fileTimezone: 'America/Los_Angeles' }],
  ])("a zone in %s beats the SLA's", async (_, file, options) => {
    expect(await rowsOf(file, { ...berlin, ...options })).toEqual(['2025-06-24T14:00 30']);
  });

  test('a zone in a title is pointed out', async () => {
    const { warnings } = await read(`All times UTC\n${starting('2025-06-24 14:00')}`, berlin);
    expect(warnings).toMatchObject([{ line: 1, settledBy: { option: 'fileTimezone', values: ['UTC'] } }]);
  });

  test('IST and CST are refused unless a zone or their summer time says which is meant', async () => {
    expect((await refusalOf(starting('2025-06-24 19:30 IST'))).settledBy?.option).toBe('fileTimezone');
    expect(await startOf('2025-06-24 19:30 IST', { timezone: 'Asia/Kolkata' })).toBe('2025-06-24T14:00');
    expect(await rowsOf(starting('2025-01-24 08:00 CST', '2025-06-24 09:00 CDT'))).toEqual([
      '2025-01-24T14:00 30',
      '2025-06-24T14:00 30',
    ]);
  });
});

test('any instant comes back from the spellings that Luxon gives it', async () => {
  const formats = [
    'EEE, dd MMM yyyy HH:mm:ss ZZZ',
    'MMMM d, yyyy h:mm:ss a ZZ',
    "yyyy-MM-dd'T'HH:mm:ssZZ",
    'd-MMM-yy H:mm:ss ZZ',
    'X',
    'x',
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1e9, max: 2e9 }),
      fc.constantFrom(...formats),
      fc.constantFrom('UTC', 'Asia/Kathmandu', 'America/St_Johns'),
      async (seconds, format, zone) => {
        const { rows } = await read(
          starting(DateTime.fromSeconds(seconds, { zone, locale: 'en-US' }).toFormat(format)),
        );
        expect(rows[0]!.start).toBe(seconds * 1000);
      },
    ),
  );
});
