import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { read, refusalOf, rowsOf } from './read.js';

const at = (time: string) => `2025-06-${time}:00.000Z`;

describe('Statuspage', () => {
  const incident = {
    name: 'Checkout',
    status: 'resolved',
    impact: 'major',
    created_at: at('05T08:20'),
    resolved_at: at('05T08:30'),
  };

  test('an incident runs from started_at, else created_at, and one not resolved is going on', async () => {
    const incidents = [
      { ...incident, started_at: at('05T08:00') },
      { ...incident, started_at: null },
      { ...incident, resolved_at: null },
    ];
    const expected = ['2025-06-05T08:00 30', '2025-06-05T08:20 10', '2025-06-05T08:20 open'];
    expect(await rowsOf(JSON.stringify({ page: {}, incidents }))).toEqual(expected);
    expect(await rowsOf(JSON.stringify(incidents))).toEqual(expected);
  });

  test('a maintenance runs from its schedule, not from its announcement', async () => {
    const planned = {
      impact: 'none',
      created_at: at('01T09:00'),
      started_at: at('01T09:00'),
      scheduled_for: at('08T02:00'),
      scheduled_until: at('08T04:00'),
    };
    const ends = [at('08T03:00'), null, at('02T09:00')];
    expect(
      await rowsOf(
        JSON.stringify({ scheduled_maintenances: ends.map((end) => ({ ...planned, resolved_at: end })) }),
      ),
    ).toEqual([60, 120, 0].map((minutes) => `2025-06-08T02:00 ${minutes} maintenance`));
  });

  test('a refusal names the line on which the incident begins', async () => {
    const lines = [
      { ...incident, incident_updates: [{ body: 'a } and a "quote"' }] },
      { ...incident, resolved_at: at('01T00:00') },
    ].map((one) => JSON.stringify(one));
    expect((await refusalOf(`{"incidents": [\n${lines.join(',\n\n')}\n]}`)).line).toBe(4);
  });

  test('rows can be chosen by component, and pages may follow one another', async () => {
    const page = (names: string[]) =>
      JSON.stringify({ incidents: [{ ...incident, components: names.map((name) => ({ name })) }] });
    expect(
      (await read(`${page(['Web'])}\n${page(['Web', 'API'])}`, { only: 'components=api' })).rows.map(
        ({ line }) => line,
      ),
    ).toEqual([2]);
  });

  test('a page with no incidents has no outages, and one that is cut short is refused', async () => {
    expect(await rowsOf('{"page": {}, "incidents": []}', { only: 'impact=major' })).toEqual([]);
    expect((await refusalOf('{"incidents": [{"name": "Chec')).message).toContain('not valid JSON');
  });
});

describe('UptimeRobot', () => {
  test('its CSV of several monitors warns that they are mixed, and covers its "up" rows too', async () => {
    const { rows, warnings, extent } = await read(
      'Event,Monitor,Date-Time,Reason,Duration,Duration (in mins.)\n' +
        'Down,Blog,2025-06-20 10:00:00,Timeout,"0 hrs, 5 mins",5\nDown,Shop,2025-06-12 10:00:00,Timeout,"1 hrs, 7 mins",67\nStarted,Shop,2025-05-01 08:00:00,,"0 hrs, 1 mins",1\n',
    );
    expect(rows.map(({ start, end, title }) => [(end! - start) / 60_000, title])).toEqual([
      [5, 'Timeout'],
      [67, 'Timeout'],
    ]);
    expect(warnings).toMatchObject([{ settledBy: { option: 'only', values: ['Monitor=Blog'] } }]);
    expect(extent).toEqual({ start: Date.parse('2025-05-01T08:00Z'), end: Date.parse('2025-06-20T10:05Z') });
  });

  test("its API's logs are read by their numeric types", async () => {
    const logs = [1, 2, 98, 99].map((type) => ({
      type,
      datetime: 1750773600,
      duration: 600,
      reason: { code: '503', detail: 'Unavailable' },
    }));
    expect(await rowsOf(JSON.stringify({ stat: 'ok', monitors: [{ friendly_name: 'Shop', logs }] }))).toEqual(
      ['2025-06-24T14:00 10', '2025-06-24T14:00 10 unknown'],
    );
  });
});

test("any JSON list with a table's headers is read, such as Nines's own outages", async () => {
  expect(
    await rowsOf(
      JSON.stringify({
        outages: [{ start: at('05T08:00'), end: at('05T08:30'), reason: 'dns' }],
        next: null,
      }),
    ),
  ).toEqual(['2025-06-05T08:00 30']);
});

describe('workbooks', () => {
  const formatted = (value: number, format: string) => ({ value, type: Number, format });
  const june24 = (hours: number) => formatted(45_832 + hours / 24, 'dd/mm/yyyy hh:mm');
  const table = [
    ['Start', 'End'],
    [june24(14), june24(14.5)],
  ];
  const workbook = (...sheets: [string, any[][]][]) =>
    writeWorkbook(sheets.map(([sheet, data]) => ({ sheet, data }))).toBuffer();

  async function edited(change: (xml: string) => string) {
    const parts = unzipSync(await workbook(['Outages', table]));
    const name = 'xl/worksheets/sheet1.xml';
    return zipSync({ ...parts, [name]: strToU8(change(strFromU8(parts[name]!))) });
  }

  test("dates are wall-clock times in the SLA's zone, on whichever sheet has the table", async () => {
    expect(
      await rowsOf(await workbook(['Notes', [['Read me']]], ['Outages', table]), {
        timezone: 'Europe/Berlin',
      }),
    ).toEqual(['2025-06-24T12:00 30']);
  });

  test('cells formatted as times are times of day or durations', async () => {
    const data = [
      ['Date', 'Time', 'Duration'],
      [formatted(45_832, 'dd/mm/yyyy'), formatted(14 / 24, 'hh:mm'), formatted(26 / 24, '[h]:mm')],
    ];
    expect(await rowsOf(await workbook(['Outages', data]))).toEqual(['2025-06-24T14:00 1560']);
  });

  test('a refusal names the row as the spreadsheet numbers it', async () => {
    expect(
      (
        await refusalOf(
          await workbook(['Outages', [['Title'], [null], ...table, [null], [june24(9), june24(8)]]]),
        )
      ).line,
    ).toBe(6);
  });

  test('of two sheets with outages, the option chooses', async () => {
    const file = await workbook(['Shop', table], ['Blog', [table[0]!, [june24(9), june24(10)]]]);
    expect((await refusalOf(file)).settledBy).toEqual({ option: 'sheet', values: ['Shop', 'Blog'] });
    expect(await rowsOf(file, { sheet: 'blog' })).toEqual(['2025-06-24T09:00 60']);
  });

  test('an error in an end is refused, not taken for an outage that is going on', async () => {
    const file = await edited((xml) => xml.replace(/<c r="B2".*?<\/c>/, '<c r="B2" t="e"><v>#REF!</v></c>'));
    expect(await refusalOf(file)).toMatchObject({ line: 2, message: expect.stringContaining('#REF!') });
  });

  test('one value in a far corner is refused before the sheet is filled up to it', async () => {
    const file = await edited((xml) =>
      xml.replace('</sheetData>', '<row r="400000"><c r="XFD400000"><v>1</v></c></row></sheetData>'),
    );
    expect((await refusalOf(file)).message).toContain('10,000,000 cells');
  });

  test('a small file that unpacks past the limit is refused', async () => {
    const part = zipSync({ 'a.xml': new Uint8Array(4e6) });
    const entry = part.subarray(0, Buffer.from(part).indexOf('PK\x01\x02'));
    expect((await refusalOf(Buffer.concat(Array(1000).fill(entry)))).message).toContain('150 MB');
  });

  test('another archive and an old .xls are told how to be saved', async () => {
    expect((await refusalOf(zipSync({ 'a.csv': strToU8('start,end') }))).message).toContain('Save it as');
    expect((await refusalOf(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).message).toContain('.xls');
  });
});
