import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { postgresUser } from '../../server/store/embedded/folder.js';
import { startEmbeddedPostgres } from '../../server/store/embedded/postgres.js';
import { signInBrowser } from '../support/api.js';
import { openPage } from '../support/browser.js';
import { cleanUpLater } from '../support/cleanup.js';
import { testContext } from '../support/database.js';
import { scratchFolder } from '../support/files.js';
import { until } from '../support/server.js';
import { openShop, startWorld, survives } from './world.js';

const postmasterOf = (data: string) => parseInt(readFileSync(join(data, 'pgdata', 'postmaster.pid'), 'utf8'));

test('while Postgres is stopped, health and the dashboard say so, the heartbeat stops, and time is unknown', async () => {
  const folder = scratchFolder();
  let postgres = (await startEmbeddedPostgres(folder, () => {}))!;
  cleanUpLater(() => postgres.stop());
  const watcher = await openShop();
  const world = await startWorld({
    databaseUrl: postgres.url,
    env: { NINES_HEARTBEAT_URL: `${watcher.origin}/ping` },
  });
  await until('a heartbeat', () => watcher.requests.length > 0);
  const page = await openPage();
  const { context } = await testContext({ databaseUrl: postgres.url, at: Date.now() });
  await signInBrowser(page.context(), { context, origin: world.nines.origin });
  await page.goto(world.nines.origin);

  const unknownSeconds = await survives(world, async () => {
    await postgres.stop();
    await world.reports('database');
    const heartbeats = watcher.requests.length;
    expect((await world.nines.api.get('/health')).status).toBe(503);
    // Longer than the pause between two heartbeats.
    await Promise.all([
      page.getByText('The database does not answer').first().waitFor({ timeout: 60_000 }),
      sleep(32_000),
    ]);
    expect(watcher.requests).toHaveLength(heartbeats);
    postgres = (await startEmbeddedPostgres(folder, () => {}))!;
  });
  expect(unknownSeconds).toBeGreaterThan(30);
});

test('an embedded Postgres that dies is started again', async () => {
  const data = scratchFolder();
  const world = await startWorld({ data });
  const first = postmasterOf(data);
  await survives(world, async () => {
    process.kill(first, 'SIGKILL');
    await world.reports('database');
  });
  expect(postmasterOf(data)).not.toBe(first);
});

test.runIf(process.platform === 'linux')('a disk that takes no more writes is unknown time', async () => {
  const data = scratchFolder();
  const world = await startWorld({ data });
  /** A limit on the size of files fails writes as a full disk does, but only in these processes. */
  function limitFileSize(bytes: string) {
    const apply = (pid: number | string, user = {}) => {
      try {
        execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`], { ...user, stdio: 'pipe' });
      } catch (error) {
        if (!/No such process/.test(String(error))) throw error;
      }
    };
    const childrenOf = (pid: number | string) => {
      try {
        return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
      } catch {
        return [];
      }
    };
    apply(world.nines.child.pid!);
    for (const postmaster of childrenOf(world.nines.child.pid!)) {
      for (const pid of [postmaster, ...childrenOf(postmaster)]) apply(pid, postgresUser);
    }
  }
  const unknownSeconds = await survives(world, async () => {
    limitFileSize('0');
    await world.reports('disk');
    await sleep(10_000);
    limitFileSize('unlimited');
  });
  expect(unknownSeconds).toBeGreaterThan(8);
});
