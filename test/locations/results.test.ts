import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordObservations } from '../../server/operations/checks/record.js';
import { closePeriods } from '../../server/operations/ledger/close-periods.js';
import { watchLocations } from '../../server/operations/locations/watch-locations.js';
import { loadMonitorRecords } from '../../server/store/monitoring/monitor-records.js';
import { claimSecond } from '../../server/store/monitoring/ticks.js';
import { asAgentSends, jumbled, observationsOf, turns } from './sightings.js';
import { MONITOR, openWorld } from './world.js';

const EVERYWHERE = { ...MONITOR, locations: ['home', 'fra', 'sfo'] };
const AGENTS_ONLY = { ...MONITOR, locations: ['fra', 'sfo'] };

test("one agent's results, in any order and repeated, give exactly the record that home's give", async () => {
  const stories = fc.sample(turns, { seed: 14, numRuns: 30 });
  const world = await openWorld(
    stories.flatMap((_, index) => [
      { ...MONITOR, key: `home-${index}` },
      { ...MONITOR, key: `fra-${index}`, locations: ['fra'] },
    ]),
  );
  const { context, clock, ids, start } = world;
  const seen = stories.map((letters) => observationsOf(letters, start));
  clock.advance(490_000);
  await recordObservations(
    context,
    seen.flatMap((own, index) => own.map((one) => ({ ...one, monitorId: ids[2 * index] }))),
  );
  const results = seen.flatMap((own, index) => asAgentSends(ids[2 * index + 1], own));
  const [mixed] = fc.sample(jumbled(results), { seed: 14, numRuns: 1 });
  for (let offset = 0; offset < mixed.length; offset += 100)
    expect((await world.upload('fra', mixed.slice(offset, offset + 100))).body.refused).toEqual([]);

  for (const now of [start + 490_000, start + 900_000]) {
    const records = (await loadMonitorRecords(context.db, [1], { since: 0, now })).map((record) => ({
      status: record.status,
      firstSeenAt: record.firstSeenAt,
      intervals: record.intervals.map(({ id, locations, ...interval }: any) => interval),
    }));
    expect(records.filter((_, index) => index % 2 === 1)).toEqual(
      records.filter((_, index) => index % 2 === 0),
    );
  }
  const [home, agent] = await Promise.all(
    ['home-3', 'fra-3'].map((key) => world.get(`/monitors/${key}/checks?limit=100`)),
  );
  expect(agent.checks).toEqual(home.checks);
});

test('an outage that is hours old is told once, with its end and its witnesses, when the backlog is in', async () => {
  const world = await openWorld([EVERYWHERE]);
  const results = asAgentSends(world.ids[0], observationsOf(`uuudddddd${'u'.repeat(900)}`, world.start));
  world.clock.advance(9085_000);
  for (const key of ['fra', 'sfo']) await world.upload(key, results.slice(-1));
  for (const part of [results.slice(0, 5), results.slice(5)]) {
    for (const key of ['fra', 'sfo']) await world.upload(key, part);
    expect(await world.wait(1)).toEqual([]);
  }
  expect(await world.wait(5)).toEqual(['down', 'up']);
  expect(world.mailbox.mails[0].text).toContain('Seen from fra and sfo.');
  await world.upload('fra', results);
  expect(await world.wait(5)).toEqual(['down', 'up']);

  const [outage] = (await world.get('/outages')).outages;
  expect(outage).toMatchObject({ start: '2026-06-15T12:00:30.000Z', downSeconds: 60 });
  expect((await world.get(`/outages/${outage.id}`)).timeline[0].locations).toEqual(['fra', 'sfo']);
  const statement = (await world.admin.get('/api/v1/services/shop/periods/2026-06/statement.html')).text;
  expect(statement).toContain('Seen from fra and sfo.');
  expect(statement).toContain('from home, fra and sfo, with a quorum of 2');
  expect((await world.get()).period.unknownSeconds).toBe(0);
});

test('late results overturn up time, and give a frozen period one revision', async () => {
  const world = await openWorld([EVERYWHERE], '2026-05-31T23:58:00Z');
  const { context, ids, start } = world;
  world.clock.advance(295_000);
  const atHome = observationsOf('u'.repeat(30), start).map((one) => ({ ...one, monitorId: ids[0] }));
  await recordObservations(context, atHome);
  await closePeriods(context);
  const may = async () => (await world.get('/periods')).periods[1];
  expect(await may()).toMatchObject({ id: '2026-05', revision: 1, downSeconds: 0 });

  const results = asAgentSends(ids[0], observationsOf(`uuuddd${'u'.repeat(24)}`, start));
  for (const result of results.slice(0, 8))
    for (const key of ['fra', 'sfo']) await world.upload(key, [result]);
  await world.wait(5);
  expect(await may()).toMatchObject({ revision: 2, downSeconds: 30, met: false });
  await world.upload('fra', results);
  await world.wait(5);
  expect((await may()).revision).toBe(2);
});

test('an outage is found whole, though the locations that began it have recovered', async () => {
  const world = await openWorld([{ ...AGENTS_ONLY, quorum: 1 }]);
  world.clock.advance(195_000);
  await world.upload('fra', asAgentSends(world.ids[0], observationsOf('udddduuuuuuuuuuuuuuu', world.start)));
  await world.upload('sfo', asAgentSends(world.ids[0], observationsOf('uuuudddddddddddddddd', world.start)));
  const now = world.context.now();
  const [{ intervals }] = await loadMonitorRecords(world.context.db, [1], { since: now, now });
  expect(intervals).toMatchObject([{ status: 'down', start: world.start + 10_000, ongoing: true }]);
});

test('a failure that nobody can confirm is told after two intervals, once for each spell', async () => {
  const world = await openWorld([AGENTS_ONLY]);
  const results = asAgentSends(world.ids[0], observationsOf('dddddudddd', world.start));
  const counts = [];
  for (const result of results) {
    await world.upload('fra', [result]);
    counts.push((await world.wait(9)).length);
    world.clock.advance(1000);
  }
  expect(counts).toEqual([0, 0, 1, 1, 1, 1, 1, 1, 2, 2]);
  expect(world.mailbox.with('unconfirmed')[0].subject).toBe(
    'shop may be down: a failure seen from fra is unconfirmed',
  );
  expect((await world.get()).period.downSeconds).toBe(0);
});

async function openBehindGateway() {
  const world = await openWorld([AGENTS_ONLY]);
  const service = (key: string, dependsOn?: string[]) => ({
    key,
    dependsOn,
    sla: { target: 99.9 },
    monitors: [AGENTS_ONLY],
  });
  await world.configure([], { services: [service('shop'), service('cart', ['shop'])] });
  await world.wait(10);
  const cart = await world.context.db.monitor.findFirstOrThrow({ where: { service: { key: 'cart' } } });
  const resultsOf = (id: number, pattern: string) =>
    asAgentSends(id, observationsOf(pattern, world.start + 10_000));
  const send = (results: ReturnType<typeof resultsOf>) =>
    Promise.all(['fra', 'sfo'].map((key) => world.upload(key, results)));
  const toldDown = () =>
    world.mailbox
      .with('down')
      .map(({ subject }) => subject!.split(' ')[0])
      .sort();
  return { ...world, shopId: world.ids[0], cartId: cart.id, resultsOf, send, toldDown };
}

test('a failure waits for the next check of a gateway that only agents check', async () => {
  const { shopId, cartId, resultsOf, send, wait, toldDown } = await openBehindGateway();
  const [shop, cart] = [resultsOf(shopId, 'uud'), resultsOf(cartId, 'udd')];
  await send([shop[0], cart[0]]);
  await wait(10);
  await send([cart[1]]);
  await wait(10);
  await send([shop[2], cart[2]]);
  await wait(2);
  expect(toldDown()).toEqual(['shop']);
});

test("of the outages that a backlog reveals, those within a gateway's are left to the gateway", async () => {
  const { shopId, cartId, resultsOf, send, wait, toldDown, clock } = await openBehindGateway();
  clock.advance(2_100_000);
  await send(resultsOf(shopId, 'uuudddd'.padEnd(210, 'u')));
  await send(resultsOf(cartId, `${'uudddddd'.padEnd(40, 'u')}ddd`.padEnd(210, 'u')));
  await wait(5);
  expect(toldDown()).toEqual(['cart', 'shop']);
  expect((await wait(5)).sort()).toEqual(['down', 'down', 'up', 'up']);
});

test('an outage that a backlog reveals is told although the gateway had one of its own afterwards', async () => {
  const { shopId, cartId, resultsOf, send, wait, toldDown, clock } = await openBehindGateway();
  clock.advance(400_000);
  await send(resultsOf(shopId, `${'u'.repeat(30)}ddd`.padEnd(40, 'u')));
  await send(resultsOf(cartId, 'uuddd'.padEnd(40, 'u')));
  await wait(5);
  await wait(1);
  expect(toldDown()).toEqual(['cart', 'shop']);
});

test('a silent agent is told of once after five minutes in which Nines was listening, and again on its return', async () => {
  const world = await openWorld([EVERYWHERE]);
  const call = () => world.agent('fra').get('/api/v1/agent/monitors?protocol=1');
  const watch = async (minutes: number) => {
    world.clock.advance(minutes * 60_000);
    await world.context.db.tick.updateMany({ data: { secondAt: new Date(world.context.now()) } });
    await watchLocations(world.context);
    await world.wait(0);
    return world.mailbox.with('location').map(({ subject }) => subject);
  };
  await call();
  world.clock.advance(3_600_000);
  await claimSecond(world.context.db, world.context.now());
  expect(await watch(4.9)).toEqual([]);
  expect(await watch(0.1)).toEqual(['The location fra is silent']);
  expect(await watch(10)).toHaveLength(1);
  await call();
  expect(await watch(0)).toEqual(['The location fra is silent', 'The location fra is connected again']);
  expect(await watch(1)).toHaveLength(2);
});

test('a result for another monitor, from the future or from a pause is refused, and the others are recorded', async () => {
  const other = { ...MONITOR, key: 'other', locations: ['sfo'] };
  const world = await openWorld([AGENTS_ONLY, other]);
  const { ids, start } = world;
  world.clock.advance(15_000);
  await world.configure([{ ...AGENTS_ONLY, paused: true }, other]);
  world.clock.advance(10_000);
  const [first, second, paused, , future] = asAgentSends(ids[0], observationsOf('uuuuu', start));
  const forged = { ...second, run: { ...second.run!, start: 0 } };
  const { body } = await world.upload('fra', [
    { ...first, monitorId: ids[1] },
    future,
    paused,
    forged,
    first,
    second,
  ]);
  expect(body.refused.map(({ because }) => because)).toEqual([
    'Its monitor is not checked from this location.',
    'It is from the future.',
    'Its monitor is not checked from this location.',
    'Its run does not fit its check.',
  ]);
  expect((await world.get()).period).toMatchObject({ upSeconds: 15, unknownSeconds: 10 });
});

test('a malformed or oversized upload is refused, and blocks no later one', async () => {
  const world = await openWorld([AGENTS_ONLY]);
  const [result] = asAgentSends(world.ids[0], observationsOf('d', world.start));
  const post = async (body: unknown, protocol = 1) =>
    (await world.agent('fra').post(`/api/v1/agent/results?protocol=${protocol}`, body)).status;
  expect(await post('{"results":[')).toBe(400);
  expect(await post({ results: [{ ...result, check: { ...result.check, startedAt: 'noon' } }] })).toBe(422);
  expect(await post({ results: Array(2001).fill({}) })).toBe(422);
  expect(await post({ results: [], padding: 'x'.repeat(3_000_000) })).toBe(413);
  expect(await post({ results: [result] }, 2)).toBe(409);
  const unstorable = { ...result, check: { ...result.check, message: 'a\0b' }, fromNewerAgent: true };
  expect(await post({ results: [unstorable] })).toBe(200);
  const { monitors } = await world.get('/locations');
  expect(monitors[0].locations).toMatchObject([{ location: 'fra', status: 'down' }, { status: 'unknown' }]);
});
