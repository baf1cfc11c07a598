// Starts one Postgres for the whole run, with a migrated template that each test clones.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { withConnection } from '../../server/store/db/connect.js';
import { openDatabase } from '../../server/store/db/database.js';
import { createDataFolder, createThrowawayFolder } from '../../server/store/embedded/folder.js';
import { embeddedBuild, startEmbeddedPostgres } from '../../server/store/embedded/postgres.js';
import { migrate } from '../../server/store/db/migrate.js';
import { migrateQueue } from '../../server/store/monitoring/queue-runner.js';
import { findBrowser } from './launch-browser.js';

/** Every test runs with these, so that none passes by the luck of a server's defaults. */
const AWKWARD_SETTINGS = [
  `TimeZone = 'Pacific/Chatham'`,
  `DateStyle = 'German, DMY'`,
  `IntervalStyle = 'sql_standard'`,
  'extra_float_digits = -5',
  `default_transaction_isolation = 'repeatable read'`,
];

async function createTemplate(serverUrl: string) {
  await withConnection(serverUrl, async (connection) => {
    await connection.query('CREATE DATABASE migrated');
    // This server is thrown away. Tests of durability start one of their own.
    await connection.query('ALTER SYSTEM SET fsync = off');
    // Or it would keep visiting the hundreds of databases that tests leave behind.
    await connection.query('ALTER SYSTEM SET autovacuum = off');
    for (const setting of AWKWARD_SETTINGS) await connection.query(`ALTER ROLE ALL SET ${setting}`);
    await connection.query('SELECT pg_reload_conf()');
  });
  const url = new URL('/migrated', serverUrl).href;
  await migrate(url);
  const database = openDatabase(url);
  await migrateQueue(database.pool);
  await database.close();
}

export default async function setup() {
  const { path: scratch, remove } = createThrowawayFolder();
  chmodSync(scratch, 0o755);
  const postgres = (await startEmbeddedPostgres(createDataFolder(join(scratch, 'postgres')), console.warn))!;
  const teardown = async () => {
    await postgres.stop();
    remove();
  };
  await createTemplate(postgres.url).catch(async (error) => {
    await teardown();
    throw error;
  });
  // Test files would otherwise race to unpack the packaged browser.
  const browser = await findBrowser();
  console.log(`Testing on ${embeddedBuild(join(scratch, 'postgres'))}, with ${browser}.`);
  process.env.TEST_SCRATCH = scratch;
  process.env.TEST_POSTGRES_URL = postgres.url;
  return teardown;
}
