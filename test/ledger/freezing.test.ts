import { expect, test } from 'vitest';
import { configSchema } from '../../server/model/service/config.js';
import type { ServiceInput } from '../../server/model/service/service.js';
import type { Context } from '../../server/operations/context.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { findServices } from '../../server/operations/overview/list-services.js';
import { listPeriods } from '../../server/operations/ledger/read-periods.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { testContext } from '../support/database.js';
import { seedCheck, seedIntervals } from '../support/records.js';
import { seedService, serviceInput, upExcept } from './support.js';

const periods = (context: Context, key = 'shop') => listPeriods(context, key, { limit: 20 });
const configure = (context: Context, ...services: ServiceInput[]) =>
  applyConfig(context, configSchema.parse({ services }), null);

test('a period is frozen only once a check has begun after its end', async () => {
  const { context, clock } = await testContext({ at: '2026-05-31T23:59:50Z' });
  const { monitorId } = await seedService(context, 'shop', upExcept('2026-05-01T00:00Z'));
  await closePeriods(context);
  clock.advance(20_000);
  await closePeriods(context);
  expect((await periods(context))[1]).toMatchObject({ closed: true, met: true, revision: null });
  clock.advance(40_000);
  await seedCheck(context, monitorId);
  await closePeriods(context);
  expect((await periods(context))[1]).toMatchObject({ id: '2026-05', revision: 1 });
});

test('a period waits while an outage at its border may yet reach the minimum', async () => {
  const { context, clock } = await testContext({ at: '2026-06-01T00:01Z' });
  const settings = { sla: { target: 99.9, minimumOutage: '5m' } };
  const { monitorId } = await seedService(
    context,
    'lasting',
    upExcept('2026-05-01T00:00Z', ['2026-05-31T23:58Z']),
    settings,
  );
  await seedService(
    context,
    'ended',
    upExcept('2026-05-01T00:00Z', ['2026-05-31T23:58Z', '2026-06-01T00:00:30Z']),
    settings,
  );
  await seedService(
    context,
    'unknown',
    upExcept('2026-05-01T00:00Z', ['2026-05-31T23:58Z', '2026-05-31T23:59Z']).slice(0, 2),
    settings,
  );
  const closeAt = async (instant: string) => {
    clock.set(instant);
    await seedCheck(context, monitorId);
    await closePeriods(context);
    const mays = await Promise.all(
      ['lasting', 'ended', 'unknown'].map(async (key) => (await periods(context, key))[1]!),
    );
    return mays.map(({ revision, downSeconds }) => (revision ? downSeconds : 'waits'));
  };
  expect(await closeAt('2026-06-01T00:01Z')).toEqual(['waits', 0, 'waits']);
  expect(await closeAt('2026-06-01T00:03Z')).toEqual([120, 0, 'waits']);
  expect(await closeAt('2026-06-01T00:05Z')).toEqual([120, 0, 0]);
});

test('new terms judge the open period, and leave one that has ended alone even before it is frozen', async () => {
  const { context, clock } = await testContext({ at: '2026-06-15T12:00Z' });
  await configure(context, serviceInput('shop', { sla: { target: 99 } }));
  await seedIntervals(
    context,
    'shop',
    upExcept('2026-05-01T00:00Z', ['2026-05-05T00:00Z', '2026-05-05T01:00Z']),
  );
  await configure(context, serviceInput('shop', { sla: { target: 99.5 } }));
  await configure(context, serviceInput('shop', { sla: { target: 99.99, timezone: 'America/New_York' } }));
  const expected = [
    {
      id: '2026-06',
      target: 99.99,
      start: '2026-06-01T00:00:00.000Z',
      end: '2026-07-01T04:00:00.000Z',
      partial: false,
    },
    { id: '2026-05', target: 99, timezone: 'UTC', met: true },
  ];
  expect(await periods(context)).toMatchObject(expected);
  clock.advance(10_000);
  await closePeriods(context);
  expect(await periods(context)).toMatchObject([expected[0]!, { ...expected[1], revision: 1 }]);
});

test('an archived service gets no periods after its last', async () => {
  const { context, clock } = await testContext({ at: '2026-06-15T12:00Z' });
  await configure(context, serviceInput('shop'));
  await seedIntervals(context, 'shop', upExcept('2026-06-01T00:00Z'));
  await configure(context, serviceInput('other'));
  clock.set('2026-10-02T00:00Z');
  await closePeriods(context);
  expect((await periods(context)).map(({ id, revision }) => [id, revision])).toEqual([
    ['2026-10', null],
    ['2026-06', 1],
  ]);
});

test('a period that a clock running ahead has frozen is open again when the clock is put right', async () => {
  const { context, clock } = await testContext({ at: '2026-06-15T12:00Z' });
  await seedService(context, 'shop', upExcept('2026-06-01T00:00Z'));
  clock.set('2026-09-01T12:00Z');
  await closePeriods(context);
  clock.set('2026-06-15T12:00:30Z');
  expect(await periods(context)).toMatchObject([{ id: '2026-06', closed: false, coverage: 100 }]);
  await closePeriods(context);
  clock.set('2026-07-01T12:00Z');
  await closePeriods(context);
  expect(await periods(context)).toMatchObject([{ id: '2026-07' }, { id: '2026-06', revision: 2 }]);
});

test('two processes freeze each of many services once, and both see one of them go down', async () => {
  const { context, databaseUrl } = await testContext();
  const other = (await testContext({ databaseUrl })).context;
  const keys = Array.from({ length: 30 }, (_, index) => `shop-${index + 10}`);
  await configure(context, ...keys.map((key) => serviceInput(key)));
  for (const key of keys) await seedIntervals(context, key, upExcept('2026-05-01T00:00Z'));
  await Promise.all([closePeriods(context), closePeriods(other)]);
  expect(await context.db.frozenPeriod.groupBy({ by: ['revision'], _count: true })).toEqual([
    { revision: 1, _count: 30 },
  ]);

  const worst = async () => (await findServices(other, { order: 'worst', archived: 'false' }))[0]!.key;
  expect(await worst()).toBe('shop-10');
  const start = context.now() - 1000;
  await context.db.monitorInterval.updateMany({
    where: { monitor: { service: { key: 'shop-39' } } },
    data: { endAt: new Date(start) },
  });
  await seedIntervals(context, 'shop-39', [{ status: 'down', start }]);
  expect(await worst()).toBe('shop-39');
});
