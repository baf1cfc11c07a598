import { randomBytes } from 'node:crypto';
import { pino } from 'pino';
import { readEnvironment } from '../../server/config/environment.js';
import type { Context } from '../../server/operations/context.js';
import { Vitals } from '../../server/runtime/vitals.js';
import { withConnection } from '../../server/store/db/connect.js';
import { openDatabase } from '../../server/store/db/database.js';
import { SecretBox } from '../../server/store/services/secret-box.js';
import { cleanUpLater } from './cleanup.js';

export const TEST_SECRET_KEY = 'a-secret-key-for-tests-only';

export function query(databaseUrl: string, sql: string, values: unknown[] = []) {
  return withConnection(databaseUrl, async (connection) => (await connection.query(sql, values)).rows);
}

/** The URL of a new database on the run's Postgres. */
export async function createDatabase({ migrated = true } = {}) {
  const serverUrl = process.env.TEST_POSTGRES_URL!;
  const name = `test_${randomBytes(6).toString('hex')}`;
  await query(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${migrated ? 'migrated' : 'template0'}`);
  return new URL(`/${name}`, serverUrl).href;
}

interface ContextOptions {
  /** Where the clock starts. It moves only when the test moves it. */
  at?: string | number;
  env?: Record<string, string>;
  /** For a second context on the same database, as another process would have. */
  databaseUrl?: string;
}

/** A context on a fresh database, closed when the test (or, from `beforeAll`, the file) ends. */
export async function testContext({ at = '2026-06-15T12:00:00Z', env = {}, ...given }: ContextOptions = {}) {
  const databaseUrl = given.databaseUrl ?? (await createDatabase());
  const database = openDatabase(databaseUrl);
  cleanUpLater(() => database.close());
  let now = new Date(at).getTime();
  const clock = {
    set: (instant: string | number) => void (now = new Date(instant).getTime()),
    advance: (ms: number) => void (now += ms),
  };
  const environment = readEnvironment(env);
  const context: Context = {
    db: database.client,
    now: () => now,
    log: pino({ level: 'error' }),
    secretBox: new SecretBox(environment.secretKey ?? TEST_SECRET_KEY),
    environment,
    publicUrl: environment.publicUrl ?? 'http://nines.example.com',
    vitals: new Vitals(),
  };
  return { context, clock, databaseUrl };
}

/** A new role that may create schemas in this database, and the URL by which it gets there. */
export async function createRole(databaseUrl: string, attributes = '') {
  const url = new URL(databaseUrl);
  const role = `role_${randomBytes(6).toString('hex')}`;
  await query(databaseUrl, `CREATE ROLE ${role} LOGIN PASSWORD 'sesame' ${attributes}`);
  await query(databaseUrl, `GRANT CREATE ON DATABASE ${url.pathname.slice(1)} TO ${role}`);
  return { role, url: Object.assign(url, { username: role, password: 'sesame' }).href };
}
