// Whether more workers record more. Usage: npm run bench recording [SERVICES] [SECONDS].
// Each worker is a process that records synthetic results as fast as one Postgres server takes them, and checks nothing.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { openDatabase } from '../../dist/server/store/db/database.js';
import { createDataFolder } from '../../dist/server/store/embedded/folder.js';
import { startEmbeddedPostgres } from '../../dist/server/store/embedded/postgres.js';
import { setUp } from './support/estate.js';
import { rounded } from './support/measure.js';
import { machine, scratch } from './support/processes.js';

const [SERVICES = 10_000, SECONDS = 3] = process.argv.slice(2).map(Number);
const ROUNDS = 3;

async function startWorker(url) {
  const child = fork(join(import.meta.dirname, 'support/recording-process.js'), [url]);
  await once(child, 'message');
  return child;
}

/** Neighbouring services go to different workers, as they do through the queue. */
async function resultsPerSecond(workers, monitorIds, flaps) {
  const rates = workers.map(async (worker, place) => {
    const own = monitorIds.filter((_, index) => index % workers.length === place);
    worker.send({ monitorIds: own, flaps, seconds: SECONDS });
    return (await once(worker, 'message'))[0];
  });
  return (await Promise.all(rates)).reduce((sum, rate) => sum + rate);
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

console.log(machine());

const postgres = await startEmbeddedPostgres(createDataFolder(join(scratch(), 'postgres')), console.warn);
const database = openDatabase(postgres.url);
const monitors = [{ key: 'home', url: 'http://127.0.0.1:9/' }];
const services = Array.from({ length: SERVICES }, (_, index) => ({
  key: `s${index}`,
  sla: { target: 99.9 },
  monitors,
}));
await setUp(postgres.url, database, { services });
const monitorIds = (await database.pool.query('SELECT id FROM monitors ORDER BY id')).rows.map(
  ({ id }) => id,
);
const workers = [await startWorker(postgres.url), await startWorker(postgres.url)];

for (const flaps of [false, true]) {
  await resultsPerSecond(workers, monitorIds, flaps);
  await database.pool.query('ANALYZE');
  const [ones, twos] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ones.push(await resultsPerSecond(workers.slice(0, 1), monitorIds, flaps));
    twos.push(await resultsPerSecond(workers, monitorIds, flaps));
  }
  const [one, two] = [median(ones), median(twos)].map(Math.round);
  console.log(
    `${flaps ? 'Changes of state' : 'Unchanged results'} a second: ${one} by one worker, ${two} by two (${rounded(two / one)} times)`,
  );
}
workers.forEach((worker) => worker.disconnect());
await database.close();
await postgres.stop();
