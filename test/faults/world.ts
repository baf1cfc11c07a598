// A shop that a real Nines checks every second, and a mail server: what each fault is tried on.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'vitest';
import { cleanUpLater } from '../support/cleanup.js';
import { openMailbox } from '../support/mailbox.js';
import { type NinesOptions, startNines, until } from '../support/server.js';

export async function openShop() {
  const shop = { broken: false, requests: [] as { path: string; at: number }[], origin: '' };
  const server = createServer((request, response) => {
    shop.requests.push({ path: request.url!, at: Date.now() });
    // Answering slowly means that most faults strike while a check is in flight.
    setTimeout(() => response.writeHead(shop.broken && request.url === '/' ? 503 : 200).end(), 400);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUpLater(() => server.close().closeAllConnections());
  shop.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return shop;
}

export async function startWorld(
  options: NinesOptions = {},
  moreServices: (origin: string) => unknown[] = () => [],
) {
  const shop = await openShop();
  const mailbox = await openMailbox();
  cleanUpLater(() => mailbox.close());
  const monitors = [{ key: 'home', url: `${shop.origin}/`, interval: '1s', timeout: '2s' }];
  const services = [
    { key: 'shop', notify: ['team@example.com'], sla: { target: 99 }, monitors },
    ...moreServices(shop.origin),
  ];
  const settings = {
    ...options,
    config: { alerts: { gather: '0s' }, services },
    env: { SMTP_URL: mailbox.url, ...options.env },
  };
  const world = {
    shop,
    mailbox,
    settings,
    nines: await startNines(settings),
    get: async (path = '') => (await world.nines.api.get(`/api/v1/services/shop${path}`)).body,
    becomes: (status: string) =>
      until(`the shop to be ${status}`, async () => (await world.get()).status === status, 90_000),
    reports: (code: string) =>
      until(`/health to report "${code}"`, async () =>
        (await world.nines.api.get('/health')).body.troubles.find((one) => one.code === code),
      ),
    outages: async () =>
      (await world.get('/outages')).outages.map(({ start, end, reason }) => ({ start, end, reason })),
    async breakAndHint() {
      shop.broken = true;
      await world.becomes('down');
      shop.broken = false;
      await world.becomes('up');
    },
  };
  await world.becomes('up');
  return world;
}

export type World = Awaited<ReturnType<typeof startWorld>>;

/**
 * Records an outage whose mails cannot yet be delivered, and lets `fault` strike. Afterwards Nines must have
 * recovered, with that outage and no other, and must deliver each mail once. Returns the seconds that became unknown.
 */
export async function survives(world: World, fault: () => Promise<void>) {
  const { mailbox } = world;
  mailbox.mode = 'away';
  await world.breakAndHint();
  const outages = await world.outages();
  const before = (await world.get()).period;
  expect(outages).toHaveLength(1);

  await fault();
  await until(
    '/health to stop failing',
    async () => (await world.nines.api.get('/health')).status === 200,
    90_000,
  );
  const recoveredAt = Date.now();
  await until('a new check to be stored', async () => {
    const [{ lastCheck, status }] = (await world.get('/monitors')).monitors;
    return status === 'up' && Date.parse(lastCheck.startedAt) > recoveredAt;
  });
  expect(await world.outages()).toEqual(outages);
  const after = (await world.get()).period;
  expect(after.downSeconds).toBe(before.downSeconds);

  mailbox.mode = 'accept';
  await until(
    'the pending mails',
    () => mailbox.with('down').length > 0 && mailbox.with('up').length > 0,
    180_000,
  );
  expect([mailbox.with('down').length, mailbox.with('up').length]).toEqual([1, 1]);
  await world.breakAndHint();
  expect(await world.outages()).toHaveLength(2);
  return after.unknownSeconds - before.unknownSeconds;
}
