// Many services with synthetic history in an embedded Postgres, and a real `nines serve` on it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { configSchema } from '../../../dist/server/model/service/config.js';
import { closePeriods } from '../../../dist/server/operations/ledger/close-periods.js';
import { applyConfig } from '../../../dist/server/operations/services/apply-config.js';
import { packagePath } from '../../../dist/server/runtime/package-path.js';
import { Vitals } from '../../../dist/server/runtime/vitals.js';
import { migrate } from '../../../dist/server/store/db/migrate.js';
import { migrateQueue } from '../../../dist/server/store/monitoring/queue-runner.js';
import { SecretBox } from '../../../dist/server/store/services/secret-box.js';
import { start } from './processes.js';

export const HISTORY_DAYS = 396;
const SECRET = 'a-secret-for-this-benchmark-only';

/** Brings a config into an empty database, and gives a context for operations on it. */
export async function setUp(databaseUrl, database, config) {
  await migrate(databaseUrl);
  await migrateQueue(database.pool);
  const context = {
    db: database.client,
    now: Date.now,
    secretBox: new SecretBox(SECRET),
    log: console,
    vitals: new Vitals(),
  };
  await applyConfig(context, configSchema.parse(config), null);
  return context;
}

/** Each monitor alternates between up and down until a minute ago, with outages of seconds to an hour. */
export async function seedHistory(pool, outages) {
  await pool.query(
    `WITH cycles AS (
       SELECT id, step, now() - interval '1 minute' - step * n AS end_at,
         make_interval(secs => exp(2 + abs(hashint4(id * 1000 + n) % 620) / 100.0)) AS down
       FROM monitors, generate_series(0, $1::int - 1) AS n,
         LATERAL (SELECT make_interval(days => $2::int, mins => id % 997) / $1::int AS step) AS steps)
     INSERT INTO monitor_intervals (monitor_id, status, start_at, end_at, reason, message)
     SELECT id, 'down', end_at - step, end_at - step + down, 'status', 'The answer was 503.' FROM cycles
     UNION ALL SELECT id, 'up', end_at - step + down, end_at, NULL, NULL FROM cycles ORDER BY 3`,
    [outages, HISTORY_DAYS],
  );
}

export async function timeClosing(label, context) {
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  stalls.enable();
  await closePeriods(context);
  stalls.disable();
  const { user, system } = process.cpuUsage(cpu);
  const figures = [performance.now() - started, (user + system) / 1000, stalls.max / 1e6].map(Math.round);
  console.log(`${label}: ${figures[0]} ms, ${figures[1]} ms of Nines' CPU, longest stall ${figures[2]} ms`);
}

export async function startServe(folder, databaseUrl, config) {
  writeFileSync(join(folder, 'nines.json'), JSON.stringify(config));
  const args = [
    'serve',
    '--port',
    '0',
    '--config',
    join(folder, 'nines.json'),
    '--data',
    join(folder, 'data'),
  ];
  const { match, stop, pid } = await start(process.execPath, [packagePath('bin/nines.js'), ...args], {
    env: { DATABASE_URL: databaseUrl, NINES_ADMIN_TOKEN: SECRET, NINES_SECRET_KEY: SECRET },
    ready: /running at (\S+)/,
  });
  return { origin: match[1], stop, pid };
}

/** With a body, it is a POST. */
export async function timeRequest(url, body) {
  const started = performance.now();
  const response = await fetch(url, {
    headers: { authorization: `Bearer ${SECRET}`, 'content-type': 'application/json' },
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
  });
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return performance.now() - started;
}

export async function waitUntilAllAreChecked(pool) {
  for (let seconds = 0; seconds < 120; seconds++) {
    const { rowCount } = await pool.query(`SELECT FROM monitors WHERE status <> 'up' LIMIT 1`);
    if (rowCount === 0) return;
    await sleep(1000);
  }
  throw new Error('Some monitors were not up after two minutes.');
}
