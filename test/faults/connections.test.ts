// Databases as people really have them. Like every test, these run on one that is not in UTC.
import { expect, test } from 'vitest';
import { createDatabase, createRole, query } from '../support/database.js';
import { until } from '../support/server.js';
import { openLine } from '../support/line.js';
import { startWorld, type World } from './world.js';

/** An outage is recorded at its true time, and mailed. */
async function expectToBeAtWork(world: World) {
  const from = Date.now();
  await world.breakAndHint();
  const [{ start, end }] = await world.outages();
  expect(Date.parse(start)).toBeGreaterThan(from - 2000);
  expect(Date.parse(end)).toBeLessThan(Date.now());
  await until(
    'the mails',
    () => world.mailbox.with('down').length > 0 && world.mailbox.with('up').length > 0,
  );
}

test('when its connections go silent, health fails, and Nines is at work again within 45 seconds', async () => {
  const line = await openLine(await createDatabase());
  const world = await startWorld({ databaseUrl: line.url });
  await Promise.all(Array.from({ length: 20 }, () => world.get()));
  line.goSilent();
  const silentAt = Date.now();
  await until('/health to fail', async () => (await world.nines.api.get('/health')).status === 503, 14_000);
  await until('a new check', () => world.shop.requests.at(-1)!.at > silentAt + 5000);
  await expectToBeAtWork(world);
  expect(Date.now() - silentAt).toBeLessThan(45_000);
  await until('/health to stop failing', async () => (await world.nines.api.get('/health')).status === 200);
  expect((await world.get()).period.unknownSeconds).toBeGreaterThan(10);
  expect(world.nines.output.stderr).toContain('gone silent');
});

test('a role with a schema of its own, four connections, another zone and options in its URL is enough', async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  const { role, url } = await createRole(databaseUrl, 'CONNECTION LIMIT 4');
  await query(databaseUrl, `CREATE SCHEMA AUTHORIZATION ${role}`);
  const world = await startWorld({ databaseUrl: `${url}?options=-c%20TimeZone%3DEurope/Berlin` });
  const burst = Array.from({ length: 36 }, () => world.nines.api.get('/api/v1/services/shop'));
  expect((await Promise.all(burst)).map(({ status }) => status)).toEqual(Array(36).fill(200));
  await expectToBeAtWork(world);
  expect(await query(databaseUrl, `SELECT schemaname FROM pg_tables WHERE tablename = 'services'`)).toEqual([
    { schemaname: role },
  ]);
});
