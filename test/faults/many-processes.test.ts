import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runNines } from '../support/cli.js';
import { query } from '../support/database.js';
import { scratchFolder } from '../support/files.js';
import { startNines, startWorker, until } from '../support/server.js';
import { startWorld, type World } from './world.js';

/** Enough for five batches a second, one for each process. With fewer, the quickest process takes them all. */
const MONITORS = 2000;
const MONITORS_PER_SERVICE = 100;
/** A check may start up to 2 s late, which must not look like a round too few or too many. */
const INTERVAL_SECONDS = 5;

const fleet = (origin: string) =>
  Array.from({ length: MONITORS / MONITORS_PER_SERVICE }, (_, service) => ({
    key: `fleet-${service}`,
    sla: { target: 99 },
    monitors: Array.from({ length: MONITORS_PER_SERVICE }, (_, index) => ({
      key: `m${index}`,
      url: `${origin}/${service}/${index}`,
      interval: `${INTERVAL_SECONDS}s`,
      auth: { bearer: 'sesame-open' },
    })),
  }));

/** For each monitor of the fleet, how many intervals lay between its checks since `from`, as the shop saw them. */
function roundsBetweenChecks({ shop }: World, from: number) {
  const lastAt = new Map<string, number>();
  return shop.requests.flatMap(({ path, at }) => {
    const previous = lastAt.get(path);
    lastAt.set(path, at);
    return path === '/' || !previous || previous < from
      ? []
      : [Math.round((at - previous) / 1000 / INTERVAL_SECONDS)];
  });
}

test('two servers and three workers share the checks, do nothing twice, and outlive any one of them', async () => {
  const world = await startWorld({}, fleet);
  const { databaseUrl } = world.nines;
  const standby = await startNines({ ...world.settings, databaseUrl });
  const workers = [
    await startWorker(databaseUrl),
    await startWorker(databaseUrl),
    await startWorker(databaseUrl),
  ];
  await until(
    'every monitor to be up',
    async () => (await query(databaseUrl, `SELECT FROM monitors WHERE status <> 'up'`)).length === 0,
  );

  const calmFrom = Date.now();
  await world.breakAndHint();
  await until('the mails', () => world.mailbox.with('up').length > 0);
  await sleep(20_000);
  expect(new Set(roundsBetweenChecks(world, calmFrom))).toEqual(new Set([1]));

  const killsFrom = Date.now();
  for (const victim of [workers.pop()!, world.nines]) {
    await victim.stop('SIGKILL');
    await sleep(12_000);
  }
  const rounds = roundsBetweenChecks(world, killsFrom - INTERVAL_SECONDS * 1000);
  expect(rounds).not.toContain(0);
  // A process holds at most one batch that it has not started, and a server at most one second's tick.
  expect(rounds.filter((count) => count > 1).length).toBeLessThanOrEqual((2 * MONITORS) / INTERVAL_SECONDS);
  expect(Math.max(...rounds)).toBeLessThanOrEqual(2);

  world.nines = standby;
  await world.breakAndHint();
  await until('the second mails', () => world.mailbox.with('up').length > 1);
  expect([world.mailbox.with('down').length, world.mailbox.with('up').length]).toEqual([2, 2]);
  for (const { key } of fleet('')) {
    const { period } = (await standby.api.get(`/api/v1/services/${key}`)).body;
    expect(period).toMatchObject({ downSeconds: 0, unknownSeconds: 0 });
  }

  const total = world.shop.requests.filter(({ at }) => at > calmFrom).length;
  for (const worker of workers) {
    await worker.stop();
    expect(Number(/made (\d+) checks/.exec(worker.output.stdout)![1])).toBeGreaterThan(total / 15);
  }

  const stranger = await runNines(['worker', '--data', scratchFolder()], {
    env: { DATABASE_URL: databaseUrl },
  });
  expect(stranger).toMatchObject({ code: 1, stderr: expect.stringContaining('NINES_SECRET_KEY') });
});
