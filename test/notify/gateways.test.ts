import { expect, test } from 'vitest';
import { dependencyProblems } from '../../server/model/service/references.js';
import { query } from '../support/database.js';
import { openService } from './services.js';
import { openWorld } from './world.js';

/** The shop is the gateway, and the cart depends on it. */
async function openPair(options: Parameters<typeof openWorld>[0] = {}) {
  const world = await openWorld(options);
  const cart = await world.addService({ key: 'cart', name: 'Cart', dependsOn: ['shop'] });
  await cart('up');
  await world.wait('1s');
  const told = () =>
    world.mailbox.mails.filter(({ subject }) => subject!.startsWith('Cart')).flatMap(({ events }) => events);
  return { ...world, gateway: world.check, cart, told };
}

test("a failure waits for the gateway's check, which it brings forward, and is told if that passes", async () => {
  const { gateway, cart, wait, told, databaseUrl } = await openPair();
  await query(databaseUrl, 'DELETE FROM graphile_worker._private_jobs');
  await cart('down');
  await wait('5s');
  expect(told()).toEqual([]);
  expect(await query(databaseUrl, 'SELECT id FROM graphile_worker._private_jobs')).toHaveLength(1);
  await gateway('up');
  await wait('2s');
  expect(told()).toEqual(['down']);
});

test('a failure waits no longer than a minute', async () => {
  const { cart, wait, told } = await openPair();
  for (const pause of ['15s', '15s', '15s', '14s']) {
    await cart('down');
    await wait(pause);
  }
  expect(told()).toEqual([]);
  await wait('2s');
  expect(told()).toEqual(['down', 'burn']);
});

test('a failure does not wait for a gateway that is unknown', async () => {
  const { gateway, cart, wait, told } = await openPair();
  await gateway('unknown');
  await cart('down');
  await wait();
  expect(told()).toEqual(['down']);
});

test("behind a gateway's outage a service says nothing, is named in the gateway's mail, and is still charged", async () => {
  const { gateway, cart, wait, told, mailbox, viewer } = await openPair();
  await cart('down');
  await gateway('down');
  for (let round = 0; round < 4; round++) {
    await wait('15s');
    await cart('down');
    await gateway('down');
  }
  await gateway('up');
  await wait('3s');
  await cart('up');
  await wait('1m');
  await wait('10m');
  expect(told()).toEqual([]);
  expect(mailbox.with('down')[0].text).toContain('keep quiet while it is down: Cart.');
  expect((await viewer.get('/api/v1/services/cart')).body.period.downSeconds).toBeCloseTo(63, 0);
});

test("only a failed check that began after the gateway's recovery raises `down` after all", async () => {
  const { gateway, cart, wait, told } = await openPair();
  await gateway('down');
  await cart('down');
  await wait('5s');
  await gateway('up');
  await wait('3s');
  expect(told()).toEqual([]);
  await cart('down');
  await wait('2s');
  expect(told()).toEqual(['down']);
});

test("a recovery within a gateway's outage resolves the incident at once, and is told afterwards", async () => {
  const pager = await openService('pagerduty', { default: true });
  const { gateway, cart, wait, told } = await openPair({ channels: [pager.channel] });
  await cart('down');
  await gateway('up');
  await wait('2s');
  await gateway('down');
  await cart('up');
  await wait('2s');
  const actions = pager.posts
    .filter((post) => post.dedup_key.includes('cart'))
    .map((post) => post.event_action);
  expect([actions, told()]).toEqual([['trigger', 'resolve'], ['down']]);
  await gateway('up');
  await wait('2s');
  expect(told()).toEqual(['down', 'up']);
});

test('a circle is refused, and named', async () => {
  const { editor, addService } = await openPair();
  const path = '/api/v1/services/shop/settings';
  const { body, headers } = await editor.get(path);
  const refused = await editor.put(
    path,
    { ...body, dependsOn: ['cart'] },
    { 'if-match': headers.get('etag')! },
  );
  expect(refused.body.detail).toContain('shop → cart → shop');
  await expect(addService({ key: 'blog', dependsOn: ['nope'] })).rejects.toThrow('No service has that key');
  expect(dependencyProblems('a', new Map([['a', ['a']]]))).toMatchObject([
    { hint: expect.stringContaining('a → a') },
  ]);
});
