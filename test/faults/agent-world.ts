// A shop that two real agents check every second, each through a line to the server that a test can cut.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { expect } from 'vitest';
import { httpTarget } from '../probe/targets.js';
import { cleanUpLater } from '../support/cleanup.js';
import type { SpawnOptions } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { openMailbox } from '../support/mailbox.js';
import { startNines, startProcess, until } from '../support/server.js';

/** `onUpload` is called as an upload passes. The server's answer to it is lost if that returns true. */
async function openLine(serverPort: number) {
  const sockets = new Set<Socket>();
  const server = createServer((near) => {
    const far = connect(serverPort, '127.0.0.1');
    for (const socket of [near, far]) {
      sockets.add(socket.on('error', () => near.destroy()).on('close', () => sockets.delete(socket)));
    }
    near.once('data', (head) =>
      String(head).startsWith('POST') && line.onUpload?.()
        ? far.resume().on('end', () => near.destroy())
        : far.pipe(near),
    );
    near.pipe(far);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const line = {
    url: `http://127.0.0.1:${port}`,
    onUpload: undefined as (() => boolean) | undefined,
    cut: () => (server.close(), sockets.forEach((socket) => socket.destroy())),
    mend: () => once(server.listen(port, '127.0.0.1'), 'listening'),
  };
  cleanUpLater(line.cut);
  return line;
}

async function addAgent(
  nines: Awaited<ReturnType<typeof startNines>>,
  key: string,
  options: SpawnOptions = {},
) {
  const { token } = (await nines.api.post('/api/v1/locations', { key })).body;
  const [line, folder] = [await openLine(Number(new URL(nines.origin).port)), scratchFolder()];
  const start = () =>
    startProcess(['agent', '--server', line.url, '--data', folder], /checks from/, {
      ...options,
      env: { NINES_AGENT_TOKEN: token, ...options.env },
    });
  return { line, folder, start, process: await start() };
}

/** One failing location is enough for an outage, so any fault that was taken for the shop's would show. */
export async function startAgentWorld(options: { fra?: SpawnOptions; sfo?: SpawnOptions } = {}) {
  const mailbox = await openMailbox();
  cleanUpLater(() => mailbox.close());
  const failing = new Set<unknown>();
  const shop = await httpTarget((request, response) =>
    setTimeout(
      () => response.writeHead(failing.has(request.headers['x-nines-location']) ? 503 : 200).end(),
      300,
    ),
  );
  const settings = {
    config: { alerts: { gather: '0s', notify: ['team@example.com'] }, services: [] },
    env: { SMTP_URL: mailbox.url },
  };
  const nines = await startNines(settings);
  const [fra, sfo] = await Promise.all([
    addAgent(nines, 'fra', options.fra),
    addAgent(nines, 'sfo', options.sfo),
  ]);
  const monitors = [
    { key: 'page', url: shop.url, interval: '1s', timeout: '2s', locations: ['fra', 'sfo'], quorum: 1 },
  ];
  await nines.api.post('/api/v1/services', { key: 'shop', sla: { target: 99 }, monitors });
  const requestsFrom = (key: string) =>
    shop.requests.filter(({ headers }) => headers['x-nines-location'] === key).length;
  const world = {
    ...{ mailbox, failing, shop, nines, fra, sfo, requestsFrom },
    get: async (path = '') => (await nines.api.get(`/api/v1/services/shop${path}`)).body,
    checksOf: async (key: string) =>
      (await world.get(`/monitors/page/checks?location=${key}&limit=200`)).checks,
    async restart() {
      const port = Number(new URL(nines.origin).port);
      world.nines = await startNines({ ...settings, port, databaseUrl: nines.databaseUrl });
    },
    /** Waits for a location to make some more checks. */
    async makes(key: string, count: number) {
      const wanted = requestsFrom(key) + count;
      await until(`${count} checks from ${key}`, () => requestsFrom(key) >= wanted);
    },
    /** Waits until a check that begins after now has passed and is on record. */
    async hearsFrom(key: string) {
      const since = Date.now();
      await until(`a result from ${key}`, async () => {
        const [{ startedAt, status }] = await world.checksOf(key);
        return Date.parse(startedAt) > since && status === 'up';
      });
    },
    async expectNoHarm() {
      expect((await world.get()).period.downSeconds).toBe(0);
      expect(mailbox.mails.map(({ subject }) => subject)).toEqual([]);
      for (const key of ['fra', 'sfo']) {
        const seconds = (await world.checksOf(key)).map(({ startedAt }) => startedAt);
        expect(seconds.length).toBeLessThanOrEqual(requestsFrom(key) + world.unsent);
      }
    },
    /** Checks that never reached the shop. */
    unsent: 0,
  };
  await Promise.all(['fra', 'sfo'].map(world.hearsFrom));
  return world;
}
