import { expect, test } from 'vitest';
import { recordObservations } from '../../server/operations/checks/record.js';
import { readHealth } from '../../server/operations/health.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { query } from '../support/database.js';
import { checkOf, openWorld, type World } from './world.js';

/** Makes Postgres refuse the shop's rows in a table, until the function that it returns is called. */
async function breakShop({ context, databaseUrl }: World, table: string, column = 'service_id') {
  context.log = context.log.child({}, { level: 'silent' });
  const [{ id }] = await query(databaseUrl, `SELECT id FROM services WHERE key = 'shop'`);
  await query(databaseUrl, `ALTER TABLE ${table} ADD CONSTRAINT broken CHECK (${column} <> ${id}) NOT VALID`);
  return () => query(databaseUrl, `ALTER TABLE ${table} DROP CONSTRAINT broken`);
}

test("a fault in one service's alerts costs no result and no other alert, and its own come late", async () => {
  const world = await openWorld();
  const { context, clock, wait, mailbox, viewer } = world;
  await world.addService({ key: 'blog', name: 'Blog' });
  const repair = await breakShop(world, 'outbox');
  const monitors = await context.db.monitor.findMany({ where: { active: true } });
  for (const status of ['down', 'up'] as const) {
    const [check, repeat] = [0, 1].map((laterMs) => checkOf(status, context.now() + laterMs));
    clock.advance(2);
    await recordObservations(
      context,
      monitors.map(({ id }) => ({ monitorId: id, check, repeat: status === 'down' ? repeat : undefined })),
    );
    await wait('5s');
  }
  const told = () =>
    mailbox.mails.map(({ subject, events }) => `${subject!.slice(0, 4)} ${events.join('+')}`);
  expect(told()).toEqual(['Blog down', 'Blog up']);
  expect((await viewer.get('/api/v1/services/shop')).body.period.downSeconds).toBe(5);
  expect(await readHealth(context)).toMatchObject({ status: 'warn', troubles: [{ code: 'alerts' }] });

  await wait('1h');
  await repair();
  await wait('10s');
  await wait('2h');
  expect(told().slice(2)).toEqual(['Shop down+up']);
  expect(await readHealth(context)).toEqual({ status: 'pass' });
});

test("a period that cannot be frozen holds back no other service's", async () => {
  const world = await openWorld({ at: '2026-07-31T23:00:00Z' });
  const checkBlog = await world.addService({ key: 'blog' });
  await checkBlog('up');
  const repair = await breakShop(world, 'frozen_periods', 'ledger_id');
  await world.wait('2h');
  await world.check('up');
  await checkBlog('up');
  const revisionOf = async (key: string) => {
    await closePeriods(world.context);
    return (await world.viewer.get(`/api/v1/services/${key}/periods/2026-07`)).body.revision;
  };
  expect([await revisionOf('shop'), await revisionOf('blog')]).toEqual([null, 1]);
  await repair();
  await world.wait('10s');
  expect(await revisionOf('shop')).toBe(1);
});
