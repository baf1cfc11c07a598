import { expect, test } from 'vitest';
import { reviewChanges } from '../../server/operations/alerts/sweep.js';
import { recordObservations } from '../../server/operations/checks/record.js';
import { readHealth } from '../../server/operations/health.js';
import { watchOutbox } from '../../server/operations/housekeeping/watch-outbox.js';
import { lockLedger } from '../../server/operations/ledger/freeze.js';
import { inTransaction, lock } from '../../server/store/db/database.js';
import { clearMarks, findMarkedServices, loadMarks } from '../../server/store/monitoring/change-marks.js';
import { lockMonitors } from '../../server/store/monitoring/open-intervals.js';
import { lockAlerts } from '../../server/store/outbox/alert-states.js';
import { query } from '../support/database.js';
import { checkOf, openWorld, type World } from './world.js';

function monitorOf({ context }: World, key: string) {
  return context.db.monitor.findFirstOrThrow({ where: { service: { key } } });
}

/** As a worker does it, with no review. */
async function record(world: World, status: 'up' | 'down', key = 'shop', aheadMs = 0) {
  const [check, repeat] = [0, 1].map((ms) => checkOf(status, world.context.now() + aheadMs + ms));
  world.clock.advance(2);
  await recordObservations({ ...world.context, now: () => world.context.now() + aheadMs }, [
    { monitorId: (await monitorOf(world, key)).id, check, repeat: status === 'down' ? repeat : undefined },
  ]);
}

test("recording waits for no alert, mail or ledger, nor for another service's recording", async () => {
  const world = await openWorld();
  await world.addService({ key: 'blog' });
  const blog = await monitorOf(world, 'blog');
  await inTransaction(world.context.db, async (tx) => {
    await lockLedger(tx);
    await lockAlerts(tx);
    await lock(tx, 'outbox');
    await lockMonitors(tx, [blog.id]);
    await record(world, 'down');
  });
  expect((await monitorOf(world, 'shop')).status).toBe('down');
  await world.wait('1s');
  expect(world.events()).toEqual(['down']);
});

test('an outage that began and ended between two reviews is told, however late the second comes', async () => {
  const world = await openWorld();
  await record(world, 'down');
  world.clock.advance(5000);
  await record(world, 'up');
  await world.wait('3h');
  await world.wait('1m');
  expect(world.events()).toEqual(['down+up']);
  expect(await reviewChanges(world.context)).toBe(0);
});

test('a change whose mark cannot be written is not recorded either', async () => {
  const world = await openWorld();
  await query(world.databaseUrl, 'ALTER TABLE change_marks ADD CONSTRAINT broken CHECK (false) NOT VALID');
  await expect(record(world, 'down')).rejects.toThrow('broken');
  await query(world.databaseUrl, 'ALTER TABLE change_marks DROP CONSTRAINT broken');
  expect((await monitorOf(world, 'shop')).status).toBe('up');
});

test('a change that is recorded during a review gets a review of its own', async () => {
  const world = await openWorld();
  const { db } = world.context;
  const { serviceId } = await monitorOf(world, 'shop');
  await record(world, 'down');
  const read = await loadMarks(db, [serviceId]);
  await record(world, 'up');
  await clearMarks(db, [...read.values()], world.context.now());
  expect(await findMarkedServices(db, 10)).toEqual([serviceId]);
});

test("an outage from a worker whose clock is ahead is told once the server's has caught up", async () => {
  const world = await openWorld();
  await record(world, 'down', 'shop', 1500);
  await world.wait('0s');
  expect(world.events()).toEqual([]);
  await world.wait('2s');
  expect(world.events()).toEqual(['down']);
});

test('a service that is down is reviewed before those that came up earlier', async () => {
  const world = await openWorld();
  await world.addService({ key: 'blog' });
  await record(world, 'up', 'blog');
  await record(world, 'down');
  expect(await findMarkedServices(world.context.db, 1)).toEqual([(await monitorOf(world, 'shop')).serviceId]);
});

test('workers that record the same monitors at once, in any order, write each change once', async () => {
  const world = await openWorld();
  const keys = ['a', 'b', 'c', 'd', 'e', 'f'];
  for (const key of keys) await world.addService({ key });
  const ids = (await Promise.all(keys.map((key) => monitorOf(world, key)))).map(({ id }) => id);
  const statuses = ['up', 'down', 'up', 'down', 'up'] as const;
  for (const status of statuses) {
    const [check, repeat] = [0, 1].map((ms) => checkOf(status, world.context.now() + ms));
    world.clock.advance(1000);
    const results = ids.map((monitorId) => ({ monitorId, check, ...(status === 'down' && { repeat }) }));
    await Promise.all(
      [results, results.toReversed(), results.slice(3)].map((some) =>
        recordObservations(world.context, some),
      ),
    );
  }
  for (const monitorId of ids) {
    const intervals = await world.context.db.monitorInterval.findMany({
      where: { monitorId },
      orderBy: { id: 'asc' },
    });
    expect(intervals.map(({ status }) => status)).toEqual(statuses);
    expect(intervals.filter(({ endAt }) => endAt === null)).toHaveLength(1);
  }
});

test('health warns of a change that no review has seen for two minutes', async () => {
  const world = await openWorld();
  await record(world, 'down');
  await watchOutbox(world.context);
  expect(await readHealth(world.context)).toEqual({ status: 'pass' });
  world.clock.advance(121_000);
  await watchOutbox(world.context);
  expect(await readHealth(world.context)).toMatchObject({ status: 'warn', troubles: [{ code: 'alerts' }] });
});
