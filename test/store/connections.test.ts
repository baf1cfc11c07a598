import { expect, test } from 'vitest';
import { openDatabase } from '../../server/store/db/database.js';
import { failureCauseOf } from '../../server/store/db/failures.js';
import { migrate } from '../../server/store/db/migrate.js';
import { SessionPool } from '../../server/store/db/pool.js';
import { closedAddress } from '../probe/targets.js';
import { cleanUpLater } from '../support/cleanup.js';
import { createDatabase, createRole, query } from '../support/database.js';
import { scratchFile } from '../support/files.js';
import { openLine } from '../support/line.js';

const serverUrl = process.env.TEST_POSTGRES_URL!;
const REQUEST = { isUrgent: false, isDurable: true, limitMs: 20_000 };
const URGENT = { ...REQUEST, isUrgent: true };

function poolOn(url: string, size = 5) {
  const pool = new SessionPool(url, size);
  cleanUpLater(() => pool.close());
  return pool;
}

function clientOn(url: string) {
  const { client, close } = openDatabase(url);
  cleanUpLater(close);
  return client;
}

test("instants keep their value, whatever the zone of the server or of the URL's options", async () => {
  const [{ zone }] = await query(
    serverUrl,
    `SELECT reset_val AS zone FROM pg_settings WHERE name = 'TimeZone'`,
  );
  expect(zone).toBe('Pacific/Chatham');
  const client = clientOn(`${serverUrl}?options=-c%20TimeZone%3DEurope/Berlin`);
  expect(
    await client.$queryRaw`SELECT date_part('epoch', ${new Date(1e12)}::timestamptz) + 0.001 AS sent, to_timestamp(1e9) AS read`,
  ).toEqual([{ sent: 1_000_000_000.001, read: new Date(1e12) }]);
});

test('the next host is tried, with a password from the password file', async () => {
  const { username, password, host, hostname } = new URL(serverUrl);
  const passfile = scratchFile('pgpass', `other:*:*:*:wrong\n${hostname}:*:*:${username}:${password}\n`);
  const url = `postgres://${username}@${await closedAddress()},${host}/postgres?passfile=${passfile}`;
  expect(await query(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

test('tables go into the schema that the URL names, and are found there without it', async () => {
  const url = await createDatabase({ migrated: false });
  expect(await migrate(`${url}?schema=Our%20Nines`)).toBe('Our Nines');
  expect(await clientOn(url).service.count()).toBe(0);
  await expect(migrate(`${url}?schema=other`)).rejects.toThrow('can hold only one');
});

test('tables in public stay in use, and a role that does not own them is told what to do', async () => {
  const databaseUrl = await createDatabase();
  expect(await migrate(`${databaseUrl}?schema=other`)).toBe('public');
  const { role, url } = await createRole(databaseUrl);
  await query(databaseUrl, `GRANT ALL ON ALL TABLES IN SCHEMA public TO ${role}`);
  await expect(migrate(url)).rejects.toThrow(`GRANT ${new URL(databaseUrl).username} TO ${role}`);
});

test('where the server has no connection to spare, work waits for one, and monitoring goes first', async () => {
  const pool = poolOn((await createRole(serverUrl, 'CONNECTION LIMIT 1')).url);
  const order: string[] = [];
  const held = await pool.borrow(REQUEST);
  const waiting = Object.entries({ REQUEST, URGENT }).map(async ([name, lane]) => {
    const session = await pool.borrow(lane);
    order.push(name);
    pool.giveBack(session, false);
  });
  await expect(pool.borrow({ ...URGENT, limitMs: 700 })).rejects.toSatisfy(
    (error) => failureCauseOf(error) === 'database',
  );
  pool.giveBack(held, false);
  await Promise.all(waiting);
  expect(order).toEqual(['URGENT', 'REQUEST']);
});

test('requests leave three connections to monitoring', async () => {
  const pool = poolOn(serverUrl, 5);
  const held = await Promise.all([REQUEST, REQUEST].map((lane) => pool.borrow(lane)));
  await expect(pool.borrow({ ...REQUEST, limitMs: 100 })).rejects.toThrow('all are in use');
  held.push(...(await Promise.all([URGENT, URGENT, URGENT].map((lane) => pool.borrow(lane)))));
  await expect(pool.borrow({ ...URGENT, limitMs: 100 })).rejects.toThrow('all are in use');
  held.forEach((session) => pool.giveBack(session, false));
});

test("the queue's hasty commits do not pass on to the next work on its connection", async () => {
  const pool = poolOn(serverUrl);
  const settings: string[] = [];
  for (const isDurable of [false, true]) {
    const session = await pool.borrow({ ...URGENT, isDurable });
    settings.push((await session.query('SHOW synchronous_commit')).rows[0].synchronous_commit);
    pool.giveBack(session, false);
  }
  expect(settings).toEqual(['off', 'on']);
});

test('one connection that has gone silent is given up together with the idle ones', async () => {
  const line = await openLine(serverUrl);
  const pool = poolOn(line.url);
  const old = await Promise.all([URGENT, URGENT, URGENT].map((lane) => pool.borrow(lane)));
  old.forEach((session) => pool.giveBack(session, false));
  line.goSilent();
  const silent = await pool.borrow({ ...URGENT, limitMs: 200 });
  await expect(silent.query('SELECT 1')).rejects.toThrow('gone silent');
  const fresh = await pool.borrow(URGENT);
  expect(old).not.toContain(fresh);
  expect((await fresh.query('SELECT 1')).rowCount).toBe(1);
  pool.giveBack(fresh, false);
});
