// A file is read right, or the user is told what was assumed.
import { describe, expect, test } from 'vitest';
import { AFTER, asFile, at, checks, DURING, END, lines, ONE, START, warningsOf } from './half-hour.js';
import { read, refusalOf, rowsOf } from './read.js';

describe('status words', () => {
  const table = (...words: string[]) =>
    lines('start,end,status', ...words.map((word) => `${at(START)},${at(END)},${word}`));

  test('each is listed with its meaning, and a guess is warned of until the option settles it', async () => {
    const file = table('Operational', 'State: Up', 'Degraded', 'Planned Outage', 'Wobbly', 'Wobbly');
    const { reading, warnings } = await read(file);
    expect(reading.statuses.map(({ word, meaning, basis, rows }) => [word, meaning, basis, rows])).toEqual([
      ['Wobbly', 'outage', 'assumed', 2],
      ['Operational', 'up', 'known', 1],
      ['State: Up', 'up', 'known', 1],
      ['Degraded', 'up', 'assumed', 1],
      ['Planned Outage', 'maintenance', 'known', 1],
    ]);
    expect(reading.rows).toEqual({ counted: 3, up: 3, ignored: 0, filtered: 0 });
    expect(warnings.map(({ line, settledBy }) => [line, settledBy?.option])).toEqual([
      [4, 'status'],
      [6, 'status'],
    ]);
    const settled = await read(file, { status: ['degraded=outage', 'Wobbly=ignored'] });
    expect(settled.rows.map(({ line }) => line)).toEqual([4, 5]);
    expect(settled.warnings).toEqual([]);
  });

  test('numbers that no header explains are a stated guess', async () => {
    const file = lines('Time,shop.example', ...checks((time, isUp) => `${at(time)},${Number(isUp)}`));
    expect(await rowsOf(file)).toEqual(ONE);
    expect(await warningsOf(file)).toContain('"1" under shop.example is not certain');
  });

  test('a column of statuses under an unusual header is pointed out, and can be named', async () => {
    const file = table('Up', 'Down').replace('status', 'Lage');
    expect((await read(file)).warnings).toMatchObject([
      { settledBy: { option: 'statusColumn', values: ['Lage'] } },
    ]);
    expect(await rowsOf(file, { statusColumn: 'Lage' })).toEqual(ONE);
  });

  test('a resolved incident whose impact was set back to operational still counts, with a warning', async () => {
    const file = `start,end,status,impact\n${at(START)},${at(END)},RESOLVED,OPERATIONAL\n`;
    expect(await rowsOf(file)).toEqual(ONE);
    expect(await warningsOf(file)).toContain('"OPERATIONAL", but status is "RESOLVED"');
  });

  test("Uptime Kuma's heartbeats are in UTC, whatever the SLA's zone", async () => {
    const file = lines(
      'status,msg,time,ping',
      '0,refused,2025-06-24 14:00:00,',
      '3,,2025-06-24 14:30:00,',
      '1,OK,2025-06-24 15:00:00,9',
    );
    expect(await rowsOf(file, { timezone: 'Asia/Tokyo' })).toEqual([
      ...ONE,
      '2025-06-24T14:30 30 maintenance',
    ]);
  });
});

describe('logs', () => {
  test.each([
    [
      'alerts that fire and resolve',
      lines('Time,Status', `${at(START)},🔴 Firing`, `${at(DURING)},Acknowledged`, `${at(END)},✅ Resolved`),
    ],
    [
      'a log whose up rows give the downtime',
      lines('Time,Event,Downtime', `${at(START)},Monitor is DOWN,`, `${at(END)},Monitor is UP,30 min`),
    ],
    [
      "a log with each request's duration",
      lines(
        'Time,Result,Duration (ms)',
        ...checks((time, isUp) => `${at(time)},${isUp ? 'pass' : 'fail'},47000`),
      ),
    ],
  ])('a log is known by its rows: %s', async (_, file) => {
    expect(await rowsOf(file)).toEqual(ONE);
    expect(await warningsOf(file)).toBe('');
  });

  test('soft failures that a column of their own marks are pointed out', async () => {
    const file = lines('state_time,state,state_type', `${at(START)},CRITICAL,SOFT`, `${at(END)},OK,HARD`);
    expect((await read(file)).warnings).toMatchObject([{ settledBy: { values: ['state_type=HARD'] } }]);
  });

  test("one monitor's recovery does not end another's outage", async () => {
    const file = lines(
      'time,host,status',
      `${at(START)},shop,down`,
      `${at(DURING)},blog,up`,
      `${at(END)},Shop,up`,
      `${at(AFTER)},blog,down`,
    );
    expect(await rowsOf(file)).toEqual([...ONE, '2025-06-24T16:00 open']);
    expect(await warningsOf(file)).toMatch(/still going on[^]*"shop", "blog"/);
  });

  test('events of one instant keep their order in a file that runs newest first', async () => {
    const file = lines('time,status', `${at(END)},up`, `${at(END)},down`, `${at(START)},up`);
    expect(await rowsOf(file)).toEqual(['2025-06-24T14:30 0']);
  });

  test('a gap in a series of checks is pointed out', async () => {
    const file = lines(
      'time,up',
      ...['10:00', '10:01', '10:02', '10:03'].map((time) => `${at(time)},0`),
      `${at(END)},1`,
    );
    expect((await read(file)).warnings).toMatchObject([{ line: 5, message: expect.stringContaining('gap') }]);
  });
});

describe('lengths', () => {
  test('a ticket that is closed but has no end is pointed out, and so is one that hit no customer', async () => {
    expect(await warningsOf(`Status,Created,Resolved\nDone,${at(START)},\n`)).toContain('still going on');
    expect(await warningsOf([{ created: at(START), resolved: at(END), customer_impacted: false }])).toContain(
      '"false" under customer_impacted',
    );
  });

  test("an open problem's age is not its length", async () => {
    const file = lines('Time,Recovery time,Status,Duration', `${at(START)},,PROBLEM,1M`);
    expect(await rowsOf(file)).toEqual(['2025-06-24T14:00 open']);
  });

  test("Zabbix's months are not minutes, and 1M alone is refused", async () => {
    expect(await rowsOf(`start,duration\n${at(START)},1M 2d 1h\n`)).toEqual([
      `2025-06-24T14:00 ${32 * 1440 + 60}`,
    ]);
    expect((await refusalOf(`start,duration\n${at(START)},1M\n`)).message).toContain('months');
  });

  test('47000 beside a written start is a length, and no day in 2028', async () => {
    const file = (header: string) => `Created,${header}\n${at(START)},47000\n`;
    for (const header of ['Resolution time (ms)', 'recovery_ms', 'Down (ms)'])
      expect((await read(file(header))).rows[0]!.end).toBe(Date.parse(at(START)) + 47_000);
    expect((await refusalOf(file('CloseTime'))).settledBy?.option).toBe('durationUnit');
  });

  test("a row that falls back on its ticket's time is pointed out", async () => {
    const file = lines(
      'Created,Outage start,End',
      `${at(DURING)},${at(START)},${at(END)}`,
      `${at(DURING)},,${at(END)}`,
    );
    expect((await read(file)).warnings).toMatchObject([
      { line: 3, message: expect.stringContaining('from Created') },
    ]);
  });
});

describe('part of a history', () => {
  const incident = { impact: 'major', created_at: at(START), resolved_at: at(END) };

  test.each([
    { more: true },
    { has_more: true },
    { pagination: { next: 'https://api.example/?page=2' } },
    { links: { next: 'https://api.example/?page=2' } },
    { total: 7 },
    { offset: 25 },
    { meta: { pagination: { next_offset: 1, size: 1 } } },
  ])('a page with %j is pointed out', async (envelope) => {
    expect(await warningsOf({ ...envelope, data: [incident] })).toContain('only part of the history');
  });

  test('all the pages in one file are whole', async () => {
    const pages = [true, false].map((more) => JSON.stringify({ more, total: 2, data: [incident] }));
    expect(await warningsOf(pages.join('\n'))).toBe('');
  });

  test("Statuspage's latest 50 are pointed out", async () => {
    expect(await warningsOf({ page: {}, incidents: Array(50).fill(incident) })).toContain('latest 50');
  });

  test.each<[string, unknown, RegExp]>([
    ["Statuspage's summary", { page: {}, components: [], incidents: [], status: {} }, /incidents\.json/],
    [
      "Nagios's totals",
      'HOST_NAME, TOTAL_TIME_UP, PERCENT_TOTAL_TIME_UP, TOTAL_TIME_DOWN\nshop, 47000, 99%, 47000\n',
      /only totals/,
    ],
    [
      'a list of monitors',
      lines('Monitor,Status,Created', `Shop,Up,${at(START)}`, `Blog,Down,${at(END)}`),
      /no history/,
    ],
    [
      'tickets with no end',
      lines('Created,Status', `${at(START)},Open`, `${at(END)},Resolved`),
      /No header row/,
    ],
    ['response times', lines('Time,Value', `${at(START)},0.25`, `${at(END)},212`), /No header row/],
  ])('%s is refused', async (_, content, cause) => {
    expect((await refusalOf(asFile(content))).message).toMatch(cause);
  });
});

test('a filter chooses from lists and nested objects, and takes a comma in quotation marks', async () => {
  const row = (summary: string, tags: string[]) => ({
    start: at(START),
    end: at(END),
    service: { id: 'P1', summary },
    tags,
  });
  const file = JSON.stringify([row('Shop, EU', ['web', 'prod']), row('Blog', ['web']), row('EU', [])]);
  expect((await read(file, { only: 'tags=prod' })).rows).toHaveLength(1);
  const { reading } = await read(file, { only: 'service="Shop, EU",Blog' });
  expect(reading.rows).toMatchObject({ counted: 2, filtered: 1 });
  expect(reading.headers).toContainEqual({ name: 'tags', values: ['prod', 'web'] });
  expect((await refusalOf(file, { only: ['tags=prod', 'service=Blog'] })).message).toContain('together');
});
