// What reading a large outage file costs, beside merely splitting the same rows into cells.
// Usage: npm run bench history [ROWS]. The outages are synthetic.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { parse } from 'csv-parse/sync';
import writeWorkbook from 'write-excel-file/node';
import { readHistory } from '../../dist/server/importers/outages/read-history.js';
import { readOffThread } from '../../dist/server/operations/importing/read-off-thread.js';
import { slaSchema } from '../../dist/server/model/sla/sla.js';
import { periodsOfFile } from '../../dist/server/reports/file-report.js';

const [ROWS = 100_000] = process.argv.map(Number).filter(Number.isInteger);
const [FIRST, LAST] = [Date.UTC(2022, 0), Date.UTC(2026, 0)];
const sla = slaSchema.parse({ target: 99.9, timezone: 'Europe/Berlin' });

const startsOf = (rows) =>
  Array.from(
    { length: rows },
    (_, row) => new Date(FIRST + Math.floor((row * (LAST - FIRST)) / rows / 1000) * 1000),
  );
const minuteAfter = (start) => new Date(start.getTime() + 60_000);
const text = (header, starts, toRow) => Buffer.from([header, ...starts.map(toRow)].join('\n'));
const american = new Intl.DateTimeFormat('en-US', {
  dateStyle: 'medium',
  timeStyle: 'medium',
  timeZone: 'UTC',
});
const dateCell = (value) => ({ value, type: Date, format: 'yyyy-mm-dd hh:mm:ss' });

const FILES = {
  'CSV, ISO times': (starts) =>
    text(
      'start,end,title',
      starts,
      (start) => `${start.toISOString()},${minuteAfter(start).toISOString()},Timeout`,
    ),
  'CSV, local times in words': (starts) =>
    text(
      'Outages\nBegan;Duration;Title',
      starts,
      (start) => `${american.format(start)};0 hrs, 1 mins;Timeout`,
    ),
  'Statuspage JSON': (starts) =>
    Buffer.from(
      JSON.stringify({
        incidents: starts.map((start) => ({
          name: 'Timeout',
          impact: 'major',
          started_at: start,
          resolved_at: minuteAfter(start),
        })),
      }),
    ),
  xlsx: (starts) =>
    writeWorkbook([
      ['Start', 'End', 'Title'],
      ...starts.map((start) => [dateCell(start), dateCell(minuteAfter(start)), 'Timeout']),
    ]).toBuffer(),
};

async function cpuSeconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function report(bytes) {
  const { rows } = await readHistory(bytes, { timezone: sla.timezone });
  periodsOfFile({ sla, rows, days: { start: FIRST, end: LAST }, now: LAST });
}

const plain = FILES['CSV, ISO times'](startsOf(ROWS));
const floorSeconds = await cpuSeconds(() => parse(plain));
const results = {};
for (const [name, write] of Object.entries(FILES)) {
  const [small, large] = [await write(startsOf(Math.ceil(ROWS / 10))), await write(startsOf(ROWS))];
  const [smallSeconds, seconds] = [
    await cpuSeconds(() => report(small)),
    await cpuSeconds(() => report(large)),
  ];
  results[name] = {
    'CPU s': Number(seconds.toFixed(2)),
    '× splitting alone': Number((seconds / floorSeconds).toFixed(1)),
    '× a tenth of the rows': Number((seconds / smallSeconds).toFixed(1)),
  };
}
console.log(
  `${ROWS} rows, read and counted. Splitting them alone takes ${floorSeconds.toFixed(2)} s of CPU.`,
);
console.table(results);

const delay = monitorEventLoopDelay();
delay.enable();
await readOffThread({ bytes: plain, options: { timezone: sla.timezone } });
await new Promise((resolve) => setTimeout(resolve, 50));
console.log(`Read as an upload, they held the event loop for at most ${Math.round(delay.max / 1e6)} ms.`);
