// What thousands of contracts cost a running server: the list of credits, closing a month, an outage of everything,
// and a correction.
// Usage: npm run bench contracts [CONTRACTS] [SERVICES]. The history is synthetic.
import { createServer } from 'node:http';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { closePeriods } from '../../dist/server/operations/ledger/close-periods.js';
import { openDatabase } from '../../dist/server/store/db/database.js';
import { createDataFolder } from '../../dist/server/store/embedded/folder.js';
import { startEmbeddedPostgres } from '../../dist/server/store/embedded/postgres.js';
import {
  HISTORY_DAYS,
  seedHistory,
  setUp,
  startServe,
  timeRequest,
  waitUntilAllAreChecked,
} from './support/estate.js';
import { punctualityOf } from './support/nines.js';
import { machine, scratch, usageOf } from './support/processes.js';

const [CONTRACTS = 5000, SERVICES = 50] = process.argv.map(Number).filter(Number.isInteger);
const OUTAGES_FOR_EACH_SERVICE = 50;
const ROUNDS = 40;
const CALM_SECONDS = 4;
const OUTAGE_SECONDS = 12;
/** Checks of a window's last seconds are not judged, as they may rightly arrive after its end. */
const TAIL_MS = 4000;

const tiers = (target) => [
  { below: target, percent: 10 },
  { below: 99, percent: 25 },
];
const TERMS = [
  { target: 99.9, credits: tiers(99.9) },
  { target: 99.95, timezone: 'Europe/London', credits: tiers(99.95), terminateAfter: { misses: 2, of: 3 } },
  { target: 99.99, timezone: 'Asia/Tokyo', minimumOutage: '1m', credits: [{ below: 99.99, times: 10 }] },
  { target: 99.9, downtime: { minutesOver: 5 }, credits: tiers(99.9), creditCap: { fees: 1, periods: 12 } },
  {
    target: 99.9,
    timezone: 'America/New_York',
    hours: { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '09:00', to: '17:00' },
    credits: tiers(99.9),
  },
  {
    target: 99.9,
    downtime: 'weighted',
    countsAsUp: ['maintenance'],
    maintenanceAllowance: { duration: '10h', per: 'year' },
    credits: tiers(99.9),
  },
];
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();

function configFor(origin) {
  const contractsOf = (service) =>
    Array.from({ length: Math.ceil(CONTRACTS / SERVICES) }, (_, index) => ({
      key: `c${index}`,
      name: `Customer ${service}-${index}`,
      // The first of the terms begin within the record, so that their forecast draws on the service's.
      from: index % TERMS.length === 0 ? daysAgo(HISTORY_DAYS - 10).slice(0, 10) : undefined,
      sla: {
        ...TERMS[index % TERMS.length],
        fee: { amount: 1000, currency: ['EUR', 'GBP', 'USD'][index % 3] },
      },
    }));
  const services = Array.from({ length: SERVICES }, (_, index) => ({
    key: `s${index}`,
    sla: { target: 99.9, maintenance: [{ cron: '0 2 * * 0', duration: '1h' }] },
    monitors: [{ key: `m${index}`, url: `${origin}/${index}`, interval: '4s' }],
    contracts: contractsOf(index),
  }));
  return { services };
}

let isDown = false;
const arrivals = [];
const target = createServer((request, response) => {
  arrivals.push({ index: Number(request.url.slice(1)), at: Date.now() });
  response.writeHead(isDown ? 503 : 200).end('ok');
}).listen(0, '127.0.0.1');

const folder = scratch();
const postgres = await startEmbeddedPostgres(createDataFolder(join(folder, 'postgres')), console.warn);
const database = openDatabase(postgres.url);
let serve;
const rowsOf = async (sql) => (await database.pool.query(sql)).rows;

/** Does `work`, and says how late the checks that fell due meanwhile reached their target. */
async function whileChecking(label, work) {
  const [from, cpuMs] = [Date.now(), usageOf([serve.pid]).cpuMs];
  const outcome = `${await work()}; ${usageOf([serve.pid]).cpuMs - cpuMs} ms of Nines' CPU`;
  await sleep(TAIL_MS);
  const monitors = await rowsOf('SELECT id, key, version, interval_ms AS "intervalMs" FROM monitors');
  const { p99Ms, worstMs } = punctualityOf(monitors, arrivals, { from, until: Date.now() }, () => true);
  const load = loadavg()[0].toFixed(1);
  const checks =
    worstMs === undefined ? 'No check fell due' : `Checks late by ${p99Ms} ms at p99, ${worstMs} ms at worst`;
  console.log(`${label}: ${outcome}. ${checks} (load ${load})`);
}

async function timeCredits(url) {
  const firstMs = Math.round(await timeRequest(url));
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timeRequest(url));
  const at = (share) => Math.round(times.toSorted((a, b) => a - b)[Math.ceil(share * ROUNDS) - 1]);
  return `first ${firstMs} ms, then median ${at(0.5)} ms and p95 ${at(0.95)} ms`;
}

/** Takes back every ledger's last frozen month, so that the server finds what it does at the turn of a month. */
async function closeMonthAgain() {
  const started = Date.now();
  const { rowCount } = await database.pool.query(`
    WITH contracts_due AS (UPDATE contracts SET due_at = 'epoch'),
      services_due AS (UPDATE ledger_marks SET due_at = 'epoch', edits = edits + 1)
    DELETE FROM frozen_periods WHERE end_at > date_trunc('month', now()) - interval '2 days'`);
  const due =
    'SELECT FROM contracts WHERE due_at <= now() UNION ALL SELECT FROM ledger_marks WHERE due_at <= now() LIMIT 1';
  while ((await rowsOf(due)).length > 0) await sleep(250);
  return `${rowCount} periods frozen after ${((Date.now() - started) / 1000).toFixed(1)} s, of which up to 10 s is the wait for the task`;
}

/** Freezing all history would take most of the run, so each contract gets a copy of that of the first with its terms. */
async function freezeHistory(context) {
  await database.pool.query(`UPDATE contracts SET due_at =
    CASE WHEN substr(key, 2)::int < ${TERMS.length} THEN timestamptz 'epoch' ELSE now() + interval '1 day' END; ANALYZE`);
  await closePeriods(context);
  await database.pool.query(`
    WITH twins AS (
      UPDATE contracts SET due_at = first.due_at FROM contracts AS first
      WHERE first.service_id = contracts.service_id AND first.id <> contracts.id
        AND first.key = 'c' || substr(contracts.key, 2)::int % ${TERMS.length}
      RETURNING contracts.id, first.id AS first_id)
    INSERT INTO frozen_periods (ledger_id, start_at, end_at, revision, created_at, period, experience, workings)
    SELECT twins.id, start_at, end_at, revision, created_at, period, experience, workings
    FROM twins JOIN frozen_periods ON ledger_id = first_id;
    ANALYZE`);
}

async function addPastOutage() {
  const outage = { start: daysAgo(70), end: daysAgo(69.99), reason: 'Synthetic.' };
  const ms = await timeRequest(`${serve.origin}/api/v1/services/s0/outages`, outage);
  return `${Math.ceil(CONTRACTS / SERVICES)} contracts revised in ${Math.round(ms)} ms`;
}

async function breakEverything() {
  isDown = true;
  await sleep(OUTAGE_SECONDS * 1000);
  isDown = false;
  await waitUntilAllAreChecked(database.pool);
  return `all services down for ${OUTAGE_SECONDS} s`;
}

try {
  const config = configFor(`http://127.0.0.1:${target.address().port}`);
  const context = await setUp(postgres.url, database, config);
  await seedHistory(database.pool, OUTAGES_FOR_EACH_SERVICE);
  console.log(
    `${CONTRACTS} contracts on ${SERVICES} services, ${HISTORY_DAYS} days of history\n${machine()}`,
  );
  await freezeHistory(context);

  serve = await startServe(folder, postgres.url, config);
  await waitUntilAllAreChecked(database.pool);
  const credits = `${serve.origin}/api/v1/credits`;
  const lastMonth = daysAgo(35).slice(0, 10);
  await whileChecking('Credits', () => timeCredits(credits));
  await whileChecking('Credits of a closed month', () => timeCredits(`${credits}?on=${lastMonth}`));
  await whileChecking('For comparison', () => sleep(CALM_SECONDS * 1000, 'nothing happens'));
  await whileChecking('Closing a month', closeMonthAgain);
  await whileChecking('An outage', breakEverything);
  await whileChecking('A correction of a closed month', addPastOutage);
  await whileChecking('The CSV', async () => `${Math.round(await timeRequest(`${credits}.csv`))} ms`);
} finally {
  await serve?.stop();
  target.close();
  await database.close();
  await postgres.stop();
}
