import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../../server/importers/outages/remarks.js';
import { read, refusalOf, rowsOf } from './read.js';

const TIMES = '2025-06-24 14:00,2025-06-24 14:30';
const ONE = ['2025-06-24T14:00 30'];

describe('headers', () => {
  test.each([
    ...[
      'start,end',
      'Began,Ended',
      'downtime_start,downtime_end',
      'Date-Time,Resolved at',
      'startedAt,resolvedAt',
      'START TIME,END TIME',
      'From,To',
    ],
    ...[
      'Down,Up',
      'Down at,Back up at',
      'Opened,Closed',
      'created_at,resolved_at',
      'Beginn,Ende',
      'Début,Fin',
      'Customer impact began,Service restored',
      'Start Date/Time,End Date/Time',
      'Timestamp,Recovered',
      'Outage Start (UTC),Outage End (UTC)',
    ],
  ])('%s', async (header) => {
    expect(await rowsOf(`${header}\n${TIMES}\n`)).toEqual(ONE);
  });

  test.each([
    ['Start date,Start time,End date,End time', '2025-06-24,14:00,2025-06-24,14:30'],
    ['Date,Time,Minutes', '24.06.2025,14:00:00,30'],
    ['Date,Start,End', '6/24/2025,2:00 PM,2:30 PM'],
    ['Date,From,To', '45832,0.583333,0.604167'],
    ['Date,Start time,Down time', '2025-06-24,14:00,30 min'],
    ['Date,Time down,Time up', '2025-06-24,14:00,14:30'],
    ['Day,Date,Time,Downtime', 'Tue,2025-06-24,14:00,0:30:00'],
    [
      'created_at,started_at,closed_at,resolved_at',
      `2025-06-24 14:10,2025-06-24 14:00,2025-06-25 09:00,2025-06-24 14:30`,
    ],
    ['created_at,started_at,resolved_at', '2025-06-24 14:00,,2025-06-24 14:30'],
    ['Start,Minutes,Resolved,End users,Created by', '2025-06-24 14:00,30,yes,45000,ops'],
    ['Start,Minutes,Follow-up date,Closed', '2025-06-24 14:00,30,2025-07-01,2025-06-25'],
    ['Date,Time,Time to resolve', '2025-06-24,14:00,0:30:00'],
    ['Start,Minutes,Resolution time', '2025-06-24 14:00,30,0:30'],
  ])('%s', async (header, row) => {
    expect(await rowsOf(`${header}\n${row}\n`)).toEqual(ONE);
  });

  test('an end with only a time of day may be after midnight, and the user is told', async () => {
    const file = 'Date,Start,End\n2025-06-24,23:50,00:20\n';
    expect(await rowsOf(file)).toEqual(['2025-06-24T23:50 30']);
    expect((await read(file)).warnings).toMatchObject([
      { line: 2, message: expect.stringContaining('next day') },
    ]);
  });

  test('unknown headers are listed in the refusal, and options name the columns', async () => {
    const file = `Kezdet,Vége\n${TIMES}\n`;
    expect(await refusalOf(file)).toMatchObject({
      line: 1,
      message: expect.stringContaining('"Kezdet", "Vége"'),
      settledBy: { option: 'startColumn' },
    });
    expect(await rowsOf(file, { startColumn: 'kezdet', endColumn: 'Vége' })).toEqual(ONE);
  });

  test('the end beats a duration that clashes with it, and the clash is pointed out', async () => {
    const file = `start,end,minutes\n${TIMES},29.5\n${TIMES},90\n`;
    expect(await rowsOf(file)).toEqual([...ONE, ...ONE]);
    expect((await read(file)).warnings).toMatchObject([{ line: 3 }]);
    expect(await rowsOf(file, { durationColumn: 'minutes' })).toContain('2025-06-24T14:00 90');
  });

  test('two columns that could both be the start are pointed out', async () => {
    const { warnings } = await read(`Planned start,Real start,End\n2025-06-24 13:00,${TIMES}\n`);
    expect(warnings).toMatchObject([
      { settledBy: { option: 'startColumn', values: ['Planned start', 'Real start'] } },
    ]);
  });
});

describe('layouts', () => {
  test.each([
    ['a title and export details', `Outages,\nFrom,2025-06-01,To,2025-06-30\n\nstart,end\n${TIMES}\n`],
    ['a sep= line', `sep=;\r\nstart;end\r\n${TIMES.replace(',', ';')}\r\n`],
    ['tabs', `start\ttitle\tend\n${TIMES.replace(',', '\t\t')}\n`],
    ['a Markdown table', `| start | end |\n| --- | :---: |\n| ${TIMES.replace(',', ' | ')} |\n`],
    ['old Mac line ends', `start,end\r${TIMES}\r`],
    ['spaces around quotes', 'start , end\n "2025-06-24 14:00" , "2025-06-24 14:30" \n'],
    ['a row of units', 'start,duration\nUTC,min\n2025-06-24 14:00,30\n'],
    ['comments, blank rows and the header again', `# export\nstart,end\n,\n\n# June\n${TIMES}\nstart,end\n`],
    ['a total', 'title,start,minutes\nx,2025-06-24 14:00,30\nTotal,,30\n'],
    ['a total under the start', 'start,minutes\n2025-06-24 14:00,30\nGrand Total:,30\n'],
    ['an inch mark', `start,end,title\n${TIMES},A 19" rack\n`],
  ])('%s changes nothing', async (_, file) => {
    expect(await rowsOf(file)).toEqual(ONE);
    expect((await read(file)).warnings).toEqual([]);
  });

  test('headings, footnotes and an unlabelled sum are passed over with a warning', async () => {
    const { rows, warnings } = await read(
      'start,minutes\nJune 2025,\n2025-06-24 14:00,30\n,30\nExported 2025-07-01 09:00,\n',
    );
    expect(rows).toHaveLength(1);
    expect(warnings.map(({ line }) => line)).toEqual([2, 4, 5]);
  });

  test.each([
    ['with an end', 'start,end,title\n,2025-06-24 14:30,x\n'],
    [
      'whose title begins with "Total"',
      'start,minutes,title\n,30,Total loss of power\n2025-06-24 14:00,30,x\n',
    ],
  ])('a row %s but no start is refused', async (_, file) => {
    expect(await refusalOf(file)).toMatchObject({
      line: 2,
      message: expect.stringContaining('start is empty'),
    });
  });

  test('lines are counted through titles, blank rows and cells of several lines', async () => {
    const file = `sep=,\r\nTitle\r\n\r\nstart,end,notes\r\n${TIMES},"one\r\ntwo\r\nthree"\r\n\r\n2025-06-25 10:00,2025-06-25 09:00,x\r\n`;
    expect(await refusalOf(file)).toMatchObject({
      line: 9,
      message: expect.stringContaining('before the start'),
    });
  });

  test('a quotation mark that is never closed is refused where it opens', async () => {
    expect((await refusalOf(`start,end,title\n${TIMES},x\n${TIMES},"Big\n${TIMES},y\n`)).line).toBe(3);
  });

  test('rows that a stray quotation mark has swallowed are pointed out', async () => {
    const { warnings } = await read(`start,end,title\n${TIMES},"Big\n${TIMES},a rack of 19"\n`);
    expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining('quotation mark') }]);
  });

  test('an unquoted decimal comma between commas is refused, not cut', async () => {
    expect(await refusalOf('start,minutes,title\n2025-06-24 14:00,12,5,x\n')).toMatchObject({
      line: 2,
      message: expect.stringContaining('4 cells'),
    });
  });
});

describe('encodings', () => {
  const titled = (title: string) => `start,end,title\n${TIMES},${title}\n`;

  test.each(
    ['utf-8', 'utf-16le', 'utf-16be'].flatMap((name) => [[name, true] as const, [name, false] as const]),
  )('%s, with a byte-order mark: %s', async (encoding, addBOM) => {
    expect((await read(iconv.encode(titled('Büro Москва'), encoding, { addBOM }))).rows[0]!.title).toBe(
      'Büro Москва',
    );
  });

  test.each([
    ['windows-1252', 'Größe für 5 € – Büro'],
    ['windows-1251', 'Сбой в работе платежного шлюза после обновления базы данных'],
    ['shift_jis', 'サーバーの表示障害'],
  ])('%s is recognised, and named in a warning', async (encoding, title) => {
    const { rows, warnings } = await read(iconv.encode(titled(title), encoding));
    expect(rows[0]!.title).toBe(title);
    expect(warnings).toMatchObject([{ line: 2, settledBy: { option: 'encoding', values: [encoding] } }]);
  });

  test('the option names a code page that cannot be told', async () => {
    expect((await read(iconv.encode(titled('Łódź'), 'cp1250'), { encoding: 'cp1250' })).rows[0]!.title).toBe(
      'Łódź',
    );
  });
});

describe('kinds of row', () => {
  const file = `start,end,Type,Impact\n${['Maintenance,none', 'incident,major', 'PAUSED,', 'unknown,', 'Up,', 'started,', 'other,Critical'].map((cells) => `${TIMES},${cells}\n`).join('')}`;

  test('maintenance, unknown and up rows are told from outages in any case', async () => {
    const { rows, skippedRows } = await read(file);
    expect(rows.map(({ kind }) => kind)).toEqual(['maintenance', 'outage', 'unknown', 'unknown', 'outage']);
    expect(skippedRows).toBe(2);
  });

  test('`only` keeps the matching rows of whatever kind, and several filters must all match', async () => {
    expect((await read(file, { only: 'impact=none, critical' })).rows.map(({ line }) => line)).toEqual([
      2, 8,
    ]);
    expect(
      (await read(file, { only: ['impact=none,critical', 'type=other'] })).rows.map(({ line }) => line),
    ).toEqual([8]);
  });

  test('a filter on a missing column is refused, and so is one that keeps nothing', async () => {
    expect((await refusalOf(file, { only: 'severity=1' })).message).toContain('"Impact"');
    expect((await refusalOf(file, { only: 'impact=majr' })).message).toContain('"major"');
  });

  test('a row with no end warns only if other rows start later', async () => {
    expect((await read(`start,end\n${TIMES}\n2025-06-25 10:00,ongoing\n`)).warnings).toEqual([]);
    expect((await read(`start,end\n${TIMES}\n2025-06-01 10:00,\n`)).warnings).toMatchObject([{ line: 3 }]);
  });
});

test('a damaged file is read or refused, and never crashes the reader', async () => {
  const file = `Outages\nstart,end,Duration (min),kind\n${TIMES},30,down\n24/06/2025 2:00 PM EDT,,"1,5",maintenance\n`;
  await fc.assert(
    fc.asyncProperty(
      fc.nat(file.length),
      fc.nat(5),
      fc.string({ unit: fc.constantFrom(...'",;\n\0:./-+ 019eZ[é') }),
      async (at, cut, noise) => {
        const outcome = await read(file.slice(0, at) + noise + file.slice(at + cut)).catch((error) => error);
        if (outcome instanceof Refusal) return;
        for (const { start, end } of outcome.rows) expect(end ?? start).toBeGreaterThanOrEqual(start);
      },
    ),
    { numRuns: 300 },
  );
});

test('too many rows are refused before any is read', async () => {
  expect((await refusalOf(`start,end\n${'x,y\n'.repeat(500_001)}`)).message).toContain('500,000 rows');
});
