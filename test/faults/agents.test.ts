import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Spool } from '../../server/agent/spool.js';
import { asAgentSends, observationsOf } from '../locations/sightings.js';
import { query } from '../support/database.js';
import { scratchFile } from '../support/files.js';
import { until } from '../support/server.js';
import { startAgentWorld } from './agent-world.js';

const HOUR_MS = 3_600_000;

test('an agent that is killed, frozen or refused causes no downtime and no mail', async () => {
  const world = await startAgentWorld();
  const { fra } = world;
  fra.line.cut();
  const cutAt = Date.now();
  await world.makes('fra', 4);
  await fra.process.stop('SIGKILL');
  await fra.line.mend();
  fra.process = await fra.start();
  await world.hearsFrom('fra');
  const waited = ({ startedAt }) => Date.parse(startedAt) > cutAt && Date.parse(startedAt) < cutAt + 3000;
  expect((await world.checksOf('fra')).filter(waited).length).toBeGreaterThanOrEqual(2);

  // It is frozen with a check in flight, for longer than the timeout.
  await once(world.shop.server, 'request');
  fra.process.child.kill('SIGSTOP');
  await world.makes('sfo', 5);
  fra.process.child.kill('SIGCONT');
  await world.hearsFrom('fra');

  await world.nines.api.post('/api/v1/locations/fra/token');
  await until('the agent to notice', () => fra.process.output.stderr.includes('stopped accepting'));
  await world.makes('sfo', 1);
  const before = world.requestsFrom('fra');
  await world.makes('sfo', 3);
  expect(world.requestsFrom('fra')).toBe(before);
  expect(fra.process.output.stderr.match(/stopped accepting/g)).toHaveLength(1);
  world.unsent = 1;
  await world.expectNoHarm();
});

test('agents that reach nothing at all do not blame the shop', async () => {
  const world = await startAgentWorld();
  for (const { line } of [world.fra, world.sfo]) line.cut();
  world.shop.server.close();
  const cutAt = Date.now();
  await until('four seconds', () => Date.now() > cutAt + 4000);
  await once(world.shop.server.listen(world.shop.port, '127.0.0.1'), 'listening');
  await Promise.all([world.fra.line.mend(), world.sfo.line.mend()]);
  await Promise.all(['fra', 'sfo'].map(world.hearsFrom));
  const blind = (await world.checksOf('fra')).filter(({ reason }) => reason === 'local');
  expect(blind[0].message).toContain('reaches neither its server nor any other host');
  expect(world.fra.process.output.stderr.match(/is away/g)).toHaveLength(1);
  world.unsent = blind.length + 1;
  await world.expectNoHarm();
});

test('a clock an hour fast, a full disk, and a server killed in mid-upload leave no gap and no doubled result', async () => {
  const fakeClock = {
    NODE_OPTIONS: `--import=${join(import.meta.dirname, 'fake-clock.js')}`,
    CLOCK_OFFSET_FILE: scratchFile('offset', String(HOUR_MS)),
  };
  const noRoom = ['sh', '-c', 'trap "" XFSZ; ulimit -f 0; exec "$@"', 'sh'];
  const world = await startAgentWorld({ fra: { env: fakeClock }, sfo: { wrapper: noRoom } });
  const startedAt = Date.now();
  world.fra.process.child.kill('SIGUSR2');
  let uploads = 0;
  // The first upload is recorded and not confirmed. The second is under way when the server dies.
  world.fra.line.onUpload = () => {
    if (++uploads === 2) world.nines.child.kill('SIGKILL');
    return uploads <= 2;
  };
  await world.nines.exited;
  await world.makes('fra', 7);
  await world.restart();
  await Promise.all(['fra', 'sfo'].map(world.hearsFrom));

  for (const key of ['fra', 'sfo']) {
    const times = (await world.checksOf(key)).map((check) => Date.parse(check.startedAt));
    expect(times[0]).toBeLessThan(Date.now());
    expect(times.at(-1)).toBeLessThan(startedAt);
    expect(times.length).toBeGreaterThanOrEqual(world.requestsFrom(key) - 2);
  }
  expect(world.sfo.process.output.stderr.match(/results wait in memory/g)).toHaveLength(1);
  expect((await world.get()).period.unknownSeconds).toBe(0);
  world.unsent = 1;
  await world.expectNoHarm();
});

test("a day's backlog is recorded once while live checks go on, and its outages make one mail", async () => {
  // The shop runs in this process, so long work while it is being checked would be a real outage.
  const start = Date.now() - 23.9 * HOUR_MS;
  const day = observationsOf(
    `${'u'.repeat(8570)}${'d'.repeat(30)}`.repeat(10).slice(0, -30),
    Math.round(start),
    1000,
  );
  const results = asAgentSends(0, day, { intervalMs: 1000, timeoutMs: 2000 });
  const world = await startAgentWorld();
  const { fra, nines } = world;
  await fra.process.stop();
  const [{ id, created }] = await query(
    nines.databaseUrl,
    `WITH earlier AS (UPDATE quorum_eras SET start_at = $1 RETURNING monitor_id)
     SELECT monitor_id AS id, created_at AS created FROM earlier, locations WHERE key = 'fra'`,
    [new Date(start)],
  );
  const folder = join(fra.folder, 'spool');
  const spool = new Spool({
    folder,
    owner: `fra-${created.getTime()}`,
    now: Date.now,
    onDisk() {},
    onDropped() {},
  });
  for (; results.length > 0; await setImmediate())
    spool.append(results.splice(0, 1000).map((result) => JSON.stringify({ ...result, monitorId: id })));

  fra.process = await fra.start();
  await world.hearsFrom('fra');
  await until('the spool to empty', () => readdirSync(folder).length <= 1, 120_000);
  await world.mailbox.waitFor('down');
  await world.makes('fra', 3);
  const [{ count }] = await query(
    nines.databaseUrl,
    'SELECT count(*)::int FROM checks WHERE started_at <= $1',
    [new Date(day.at(-1)!.check.startedAt)],
  );
  expect(count).toBe(day.length + 9 * 30);
  expect((await world.get('/outages')).outages.map(({ durationSeconds }) => durationSeconds)).toEqual(
    Array(9).fill(30),
  );
  expect(world.mailbox.with('down').map(({ subject }) => subject)).toEqual([
    expect.stringContaining('9 outages'),
  ]);
});
