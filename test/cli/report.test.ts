import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { runNines } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const JUNE = ['--from', '2025-06-01', '--to', '2025-06-30'];
const report = (content: string, ...flags: string[]) =>
  runNines(['report', '--history', scratchFile('outages.csv', content), ...flags]);

test('the example in the docs prints its table and writes a statement for each period and format', async () => {
  const folder = scratchFolder();
  const { code, stdout } = await runNines([
    ...[
      'report',
      '--history',
      packagePath('examples/outages.csv'),
      '--sla',
      packagePath('examples/sla.yaml'),
    ],
    ...[
      '--from',
      '2025-04-01',
      '--to',
      '2025-06-30',
      '--statements',
      folder,
      '--format',
      'pdf,json',
      '--name',
      'Shop API',
    ],
  ]);
  expect(code).toBe(0);
  expect(readFileSync(packagePath('docs/importing.md'), 'utf8')).toContain(stdout);
  expect(readdirSync(folder)).toHaveLength(6);
  const { period, outages } = JSON.parse(
    readFileSync(join(folder, 'shop-api-2025-06-statement.json'), 'utf8'),
  );
  expect(period).toMatchObject({ downSeconds: 3600, creditAmount: 1200 });
  expect(outages.map(({ downSeconds }: any) => downSeconds)).toEqual([2400, 1200]);
});

test('with --json, warnings go to standard error and nothing after --at is known', async () => {
  const file = 'start,end\n2025-06-10 23:50,\n2025-06-20 10:00,2025-06-20 11:00\n';
  const { stdout, stderr } = await report(
    file,
    '--target',
    '99.9',
    ...JUNE,
    '--timezone',
    'Asia/Tokyo',
    '--at',
    '2025-06-11',
    '--json',
  );
  expect(JSON.parse(stdout).periods).toMatchObject([
    { start: '2025-05-31T15:00:00.000Z', downSeconds: 600, met: null },
  ]);
  expect(stderr).toMatch(/outages\.csv:2: warning: .*still going on/);
});

test('an ambiguous file is refused with its line and the flag that settles it', async () => {
  const { code, stdout, stderr } = await report(
    'start,duration\n2025-06-10 10:00,45\n',
    '--target',
    '99.9',
    ...JUNE,
  );
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/outages\.csv:2: duration is "45".*--duration-unit m/);
});

test('each bad flag is named', async () => {
  const { code, stderr } = await report(
    'start,end\n',
    '--target',
    '101',
    '--from',
    '2025-02-30',
    '--to',
    '2025-06-30',
    '--timezone',
    'Mars',
  );
  expect(code).toBe(2);
  expect(stderr.match(/^--\w+/gm)).toEqual(['--target', '--from', '--timezone']);
});

test('a file whose rows all lie in another year is pointed out', async () => {
  const { code, stderr } = await report('start,minutes\n2024-06-10 10:00,45\n', '--target', '99.9', ...JUNE);
  expect(code).toBe(0);
  expect(stderr).toContain('No row lies in these periods. The file runs from 10 Jun 2024, 10:00');
});

test('the report says what was read, and warns of an absurd result until a status is given its meaning', async () => {
  const file =
    'From,To,State\n2025-06-01 00:00,2025-06-24 14:00,Fine\n2025-06-24 14:00,2025-06-24 14:30,Down\n';
  const { stdout, stderr } = await report(file, '--target', '99.9', ...JUNE);
  expect(stdout).toContain('State "Fine", 1 row: outage (assumed)');
  expect(stderr).toMatch(
    /--status Fine=up[^]*down for 79% of these days[^]*:2: warning: This outage lasts 23 d/,
  );
  const settled = await report(file, '--target', '99.9', ...JUNE, '--status', 'Fine=up', '--json');
  expect(JSON.parse(settled.stdout)).toMatchObject({
    periods: [{ downSeconds: 1800 }],
    columns: { kind: ['State'] },
    reading: { rows: { counted: 1, up: 1 } },
    warnings: [],
  });
});
