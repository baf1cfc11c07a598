import { expect, test } from 'vitest';
import { openDatabase } from '../../server/store/db/database.js';
import { failureCauseOf } from '../../server/store/db/failures.js';
import { closedAddress } from '../probe/targets.js';
import { cleanUpLater } from '../support/cleanup.js';

const serverUrl = process.env.TEST_POSTGRES_URL!;
const raising = (code: string, message: string) =>
  `DO $$ BEGIN RAISE '${message}' USING ERRCODE = '${code}'; END $$`;

/** The cause as it is read from the driver's error, and from Prisma's. */
async function causesOf(url: string, sql: string) {
  const { pool, client, close } = openDatabase(url);
  cleanUpLater(close);
  const attempts = [pool.query(sql), client.$executeRawUnsafe(sql)];
  return Promise.all(attempts.map((attempt) => attempt.then(() => 'none', failureCauseOf)));
}

test.each([
  ['database', 'SELECT pg_terminate_backend(pg_backend_pid())'],
  ['disk', raising('disk_full', 'kein Platz')],
  ['disk', raising('internal_error', 'could not extend file "base/5/1": File too large')],
  ['disk', 'SET transaction_read_only = on; CREATE TABLE never (id int)'],
  [undefined, 'SELECT connection_terminated'],
  [undefined, `SELECT 'Connection terminated: EMFILE, read-only'::int`],
])('the cause is %s for: %s', async (cause, sql) => {
  expect(await causesOf(serverUrl, sql)).toEqual([cause, cause]);
});

test('a database at which nobody listens is the cause', async () => {
  const url = `postgres://nines@${await closedAddress()}/nines`;
  expect(await causesOf(url, 'SELECT 1')).toEqual(['database', 'database']);
});

test('a transaction that is cut short, by its limit or by the end of Nines, is no fault in Nines', async () => {
  const { client, close } = openDatabase(serverUrl);
  const expired = client.$transaction(
    async (tx) => {
      await tx.$executeRaw`SELECT pg_sleep(0.1)`;
      await tx.$executeRaw`SELECT 1`;
    },
    { timeout: 20 },
  );
  expect(await expired.catch(failureCauseOf)).toBe('database');
  const stopped = client.$transaction(async (tx) => {
    await close();
    await tx.$executeRaw`SELECT 1`;
  });
  expect(await stopped.catch(failureCauseOf)).toBe('database');
});
