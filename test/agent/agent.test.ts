import { text } from 'node:stream/consumers';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Agent } from '../../server/agent/agent.js';
import { readServerAddress } from '../../server/agent/server-address.js';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { probe } from '../../server/probe/probe.js';
import { setTrueTime } from '../../server/runtime/true-time.js';
import { httpTarget } from '../probe/targets.js';
import { makeCertificate } from '../support/certificates.js';
import { runNines } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { until } from '../support/server.js';

const DAY_MS = 86_400_000;

/** Runs an agent for a server, a day behind, that hands out these monitors. Gives the first result of each. */
async function firstResults(monitors: object[], deny: { server: string[]; own: string[] }) {
  const results = new Map<number, any>();
  const server = await httpTarget(async (request, response) => {
    const body = await text(request);
    for (const result of body ? JSON.parse(body).results.toReversed() : [])
      results.set(result.monitorId, result);
    const given = monitors.map((settings, index) => ({
      id: index + 1,
      intervalMs: 1000,
      timeoutMs: 1000,
      hidden: [],
      settings,
    }));
    const roster = { location: { key: 'fra', createdAt: 0 }, stamp: '', deny: deny.server, monitors: given };
    response.end(JSON.stringify({ ...roster, now: Date.now() - DAY_MS, refused: [] }));
  });
  const stop = new AbortController();
  const running = new Agent({
    server: server.url,
    token: 'token',
    dataFolder: scratchFolder(),
    network: { deny: deny.own },
    log: pino({ level: 'error' }),
  }).run(stop.signal);
  await until('a result of each monitor', () => results.size === monitors.length).finally(() => stop.abort());
  await running;
  return monitors.map((_, index) => results.get(index + 1).check);
}

test("an agent names its location, keeps the server's time and both lists of denied addresses, and never guesses", async () => {
  const target = await httpTarget((request, response) =>
    (request.url === '/' ? response.writeHead(302, { location: '/moved' }) : response).end(),
  );
  const monitor = { key: 'page', url: target.url, locations: ['fra'] };
  const [passed, ...others] = await firstResults(
    [
      monitor,
      { ...monitor, url: 'http://127.0.0.2:9/' },
      { ...monitor, url: 'http://127.0.0.3:9/' },
      { ...monitor, url: `${target.url}/never`, fromNewerServer: true },
    ],
    { server: ['127.0.0.2'], own: ['127.0.0.3'] },
  );
  expect(passed.status).toBe('up');
  expect((Date.now() - passed.startedAt) / DAY_MS).toBeCloseTo(1, 2);
  expect(others.map(({ reason }) => reason)).toEqual(['blocked', 'blocked', 'local']);
  expect(others[2].message).toMatch(/does not understand the monitor's fromNewerServer/);
  expect(new Set(target.requests.map(({ url, headers }) => `${url} ${headers['x-nines-location']}`))).toEqual(
    new Set(['/ fra', '/moved fra']),
  );
});

test('a monitor without locations sends no header about them', async () => {
  const target = await httpTarget((_request, response) => response.end());
  await probe(monitorSchema.parse({ key: 'page', url: target.url }), { network: { deny: [] } });
  expect(target.requests[0].headers).not.toHaveProperty('x-nines-location');
});

test("a certificate is judged by the true time, where the machine's clock is wrong", async () => {
  const root = makeCertificate({ name: 'root' });
  const { url } = await httpTarget((_request, response) => response.end(), {
    tls: makeCertificate({ issuer: root, days: 1 }),
  });
  const monitor = monitorSchema.parse({ key: 'page', url, tls: { ca: root.cert } });
  onTestFinished(() => setTrueTime(() => Date.now()));
  const checkAt = (laterMs: number) => {
    setTrueTime(() => Date.now() + laterMs);
    return probe(monitor, { network: { deny: [] } });
  };
  expect((await checkAt(DAY_MS / 2)).status).toBe('up');
  expect(await checkAt(2 * DAY_MS)).toMatchObject({
    reason: 'tls',
    message: expect.stringContaining('has expired'),
  });
});

test('plain HTTP is for loopback, unless it is asked for', () => {
  for (const server of [
    'http://localhost:9999',
    'http://127.1.2.3',
    'http://[::1]',
    'https://example.com/nines',
  ])
    expect(readServerAddress(`${server}/`, {})).toBe(server);
  for (const server of ['http://example.com', 'http://127.0.0.1.example.com']) {
    expect(() => readServerAddress(server, {})).toThrow('--insecure');
    expect(readServerAddress(server, { insecure: true })).toBe(server);
  }
});

test.each([401, 403])(
  'a token that gets %i at start ends the agent with status 2 and the mend',
  async (status) => {
    const { url } = await httpTarget((_request, response) =>
      response.writeHead(status).end('{"detail":"No."}'),
    );
    const env = { NINES_AGENT_TOKEN: 'x'.repeat(32) };
    const { code, stderr } = await runNines(['agent', '--server', url, '--data', scratchFolder()], { env });
    expect([code, stderr]).toEqual([2, expect.stringContaining('Set NINES_AGENT_TOKEN')]);
  },
);

test("an agent takes a journey's steps, and signs them by the server's time", async () => {
  const { url, requests } = await httpTarget((_, response) => response.end('seven'));
  const auth = { hmac: { keyId: 'k', secret: 'shared' } };
  const steps = [{ save: { id: {} } }, { url: '/{{id}}' }];
  const [check] = await firstResults([{ key: 'tour', url, locations: ['fra'], auth, steps }], {
    server: [],
    own: [],
  });
  expect(check.status).toBe('up');
  expect(requests[1].url).toBe('/seven');
  const [, created] = /created=(\d+)/.exec(String(requests[1].headers['signature-input']))!;
  expect(Math.abs(Date.now() - DAY_MS - Number(created) * 1000)).toBeLessThan(60_000);
});
