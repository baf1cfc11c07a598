// How fast the overview and a service's page answer while checks run, and what closing every period at once costs.
// Usage: npm run bench api [SERVICES] [MONITORS_FOR_EACH]. The history is synthetic.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { openDatabase } from '../../dist/server/store/db/database.js';
import { createDataFolder } from '../../dist/server/store/embedded/folder.js';
import { startEmbeddedPostgres } from '../../dist/server/store/embedded/postgres.js';
import { ensurePartitions } from '../../dist/server/store/monitoring/partitions.js';
import {
  HISTORY_DAYS,
  seedHistory,
  setUp,
  startServe,
  timeClosing,
  timeRequest,
  waitUntilAllAreChecked,
} from './support/estate.js';
import { machine, scratch } from './support/processes.js';

const [SERVICES = 1000, MONITORS_FOR_EACH = 1] = process.argv.map(Number).filter(Number.isInteger);
const OUTAGES_FOR_EACH_SERVICE = 50;
const RAW_CHECK_DAYS = 13;
const RAW_CHECKS = 100_000;
const ROUNDS = 60;
const DAY_MS = 86_400_000;

const TERMS = [
  { target: 99.9 },
  { target: 99.5, timezone: 'Europe/Berlin', maintenance: [{ cron: '0 2 * * 0', duration: '1h' }] },
  {
    target: 99.9,
    timezone: 'America/New_York',
    hours: { days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '09:00', to: '17:00' },
  },
  { target: 99.95, timezone: 'Asia/Tokyo', minimumOutage: '1m' },
];

function configFor(url) {
  const interval = `${MONITORS_FOR_EACH > 1 ? 20 : 10}s`;
  const monitors = Array.from({ length: MONITORS_FOR_EACH }, (_, index) => ({
    key: `m${index}`,
    url,
    interval,
  }));
  return {
    services: Array.from({ length: SERVICES }, (_, index) => ({
      key: `s${index}`,
      sla: TERMS[index % TERMS.length],
      monitors,
    })),
  };
}

async function seedRawChecks({ client, pool }, count) {
  await ensurePartitions(
    client,
    Array.from({ length: RAW_CHECK_DAYS + 2 }, (_, days) => Date.now() - days * DAY_MS),
  );
  await pool.query(
    `INSERT INTO checks (monitor_id, started_at, duration_ms)
     SELECT id, now() - interval '1 hour' - make_interval(days => $2::int) / $1::int * n, 20
     FROM monitors, generate_series(1, $1::int) AS n ON CONFLICT DO NOTHING`,
    [Math.ceil(count / SERVICES / MONITORS_FOR_EACH), RAW_CHECK_DAYS],
  );
  await pool.query('ANALYZE');
}

async function timeRoutes(label, origin) {
  const routes = [
    'overview',
    'services?order=worst&days=30',
    'services/KEY?days=90',
    'services/KEY/periods',
    'services/KEY/outages',
    'services/KEY/monitors',
    'services/KEY/response-times',
    'services/KEY/periods/current/burn-down',
  ];
  const paths = ['/health', ...routes.map((route) => `/api/v1/${route}`)];
  const times = paths.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, path] of paths.entries()) {
      times[index].push(await timeRequest(origin + path.replace('KEY', `s${(round * 17) % SERVICES}`)));
    }
  }
  console.log(label);
  const summarise = (list) => {
    const at = (share) => Math.round(list.toSorted((a, b) => a - b)[Math.ceil(share * ROUNDS) - 1]);
    return { 'first ms': Math.round(list[0]), 'median ms': at(0.5), 'p95 ms': at(0.95) };
  };
  console.table(Object.fromEntries(paths.map((path, index) => [path, summarise(times[index])])));
}

const folder = scratch();
const target = createServer((_request, response) => response.end('ok')).listen(0, '127.0.0.1');
const postgres = await startEmbeddedPostgres(createDataFolder(join(folder, 'postgres')), console.warn);
const database = openDatabase(postgres.url);
let serve;
try {
  const config = configFor(`http://127.0.0.1:${target.address().port}/`);
  const context = await setUp(postgres.url, database, config);
  await seedHistory(database.pool, Math.ceil(OUTAGES_FOR_EACH_SERVICE / MONITORS_FOR_EACH));
  await seedRawChecks(database, RAW_CHECKS);

  console.log(
    `${SERVICES} services, ${SERVICES * MONITORS_FOR_EACH} monitors, ${HISTORY_DAYS} days of history`,
  );
  console.log(machine());
  await timeClosing('Closing a year of periods', { ...context, now: () => Date.now() - 31 * DAY_MS });
  await database.pool.query('ANALYZE');
  await timeClosing('Closing one more month', context);
  await timeClosing('Closing with none due', context);

  serve = await startServe(folder, postgres.url, config);
  await waitUntilAllAreChecked(database.pool);
  await timeRoutes(`While checks run, with ${RAW_CHECKS} raw checks:`, serve.origin);
  await seedRawChecks(database, 9 * RAW_CHECKS);
  await timeRoutes('With ten times the raw checks:', serve.origin);
} finally {
  await serve?.stop();
  target.close();
  await database.close();
  await postgres.stop();
}
