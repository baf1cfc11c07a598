// `npm run bench promise FOLDER` back-tests the promise and the forecast on a folder of outage files, one for each service.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readHistory } from '../../dist/server/importers/outages/read-history.js';
import { slaSchema } from '../../dist/server/model/sla/sla.js';
import { periodsOfFile, promiseOfFile } from '../../dist/server/reports/file-report.js';
import { rounded } from './support/measure.js';

const MONTH_MINUTES = 730 * 60;
const HISTORY_MONTHS = [1, 3, 6, 12];
const FOLLOWING_MONTHS = { least: 6, most: 12 };
const TARGETS = [95, 98, 99, 99.5, 99.9];
const slaOf = (target) => slaSchema.parse({ target });

/** A file is taken to cover the whole months, in UTC, from its first row to its last. */
async function serviceOf(path) {
  const { rows, extent } = await readHistory(readFileSync(path), { timezone: 'UTC' });
  if (!extent) throw new Error('It has no outages.');
  const first = new Date(extent.start);
  const days = { start: Date.UTC(first.getUTCFullYear(), first.getUTCMonth()), end: extent.end };
  const periods = periodsOfFile({ sla: slaOf(99), rows, days, now: extent.end + 2 * MONTH_MINUTES * 60_000 });
  return {
    rows,
    months: periods.map(({ start, availability }) => ({ start: Date.parse(start), availability })),
  };
}

/** What was known at the start of a month, from the `length` months before it. */
function knownAt({ rows, months }, index, length, target) {
  const now = months[index].start;
  return { sla: slaOf(target), rows, days: { start: months[index - length].start, end: now + 1 }, now };
}

/** The pinball loss at 0.95, on a log scale. It punishes a timid promise as well as a broken one. */
function lossOf(promisedMinutes, spentMinutes) {
  const over = Math.log(spentMinutes + 5) - Math.log(promisedMinutes + 5);
  return over > 0 ? 0.95 * over : -0.05 * over;
}

/** A promise is made twice a year, and held against each of the months that followed. */
function promisesOf(service, length) {
  const trials = [];
  for (let index = length; index + FOLLOWING_MONTHS.least <= service.months.length; index += 6) {
    const { safeDowntimeMinutes, worsening } = promiseOfFile(knownAt(service, index, length, 99), null);
    for (const { availability } of service.months.slice(index, index + FOLLOWING_MONTHS.most)) {
      const spent = MONTH_MINUTES * (1 - availability / 100);
      trials.push({
        worsening,
        kept: spent <= safeDowntimeMinutes,
        loss: lossOf(safeDowntimeMinutes, spent),
      });
    }
  }
  return trials;
}

/** The chance of each target is asked for at the start of every month. */
function forecastsOf(service, length) {
  return service.months.slice(length).flatMap(({ availability }, step) =>
    TARGETS.map((target) => ({
      chance: periodsOfFile(knownAt(service, length + step, length, target)).at(-1).chance / 100,
      met: availability >= target,
    })),
  );
}

const meanOf = (items, valueOf) => items.reduce((sum, item) => sum + Number(valueOf(item)), 0) / items.length;
const percentOf = (items, valueOf) =>
  items.length > 0 ? `${rounded(100 * meanOf(items, valueOf), 1)}%` : '-';

function promiseScores(trials) {
  const warned = trials.filter(({ worsening }) => worsening);
  return {
    Months: trials.length,
    Kept: percentOf(trials, ({ kept }) => kept),
    Loss: rounded(
      meanOf(trials, ({ loss }) => loss),
      3,
    ),
    'Months after a warning of worsening': warned.length,
    'Kept in those': percentOf(warned, ({ kept }) => kept),
  };
}

function forecastScores(forecasts) {
  const confident = forecasts.filter(({ chance }) => chance > 0.9);
  return {
    Forecasts: forecasts.length,
    Brier: rounded(
      meanOf(forecasts, ({ chance, met }) => (chance - met) ** 2),
      3,
    ),
    'Mean of the chances over 90%': percentOf(confident, ({ chance }) => chance),
    'Met in those': percentOf(confident, ({ met }) => met),
  };
}

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder of outage files, one for each service: npm run bench promise FOLDER');
  process.exit(2);
}
const services = [];
for (const entry of readdirSync(folder, { withFileTypes: true }).filter((one) => one.isFile())) {
  try {
    services.push(await serviceOf(join(folder, entry.name)));
  } catch (error) {
    console.error(`${entry.name} is left out. ${error.message}`);
  }
}
console.log(`${services.length} services`);
for (const [trialsOf, scoresOf] of [
  [promisesOf, promiseScores],
  [forecastsOf, forecastScores],
]) {
  const rows = HISTORY_MONTHS.map((length) => [
    `From ${length} month${length === 1 ? '' : 's'}`,
    scoresOf(services.flatMap((service) => trialsOf(service, length))),
  ]);
  console.table(Object.fromEntries(rows));
}
