import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spawnNines } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { isListening } from '../support/ports.js';
import { startNines, until } from '../support/server.js';
import { startWorld, survives } from './world.js';

const randomMoments = (count: number, maxMs: number) =>
  fc.sample(fc.noBias(fc.integer({ min: 200, max: maxMs })), count);

async function startAndKill(args: string[], afterMs: number, env = {}) {
  const { child, exited, output } = spawnNines(['serve', '--port', '0', ...args], {
    env,
    cwd: scratchFolder(),
  });
  await sleep(afterMs);
  expect(child.exitCode, output.stderr).toBeNull();
  child.kill('SIGKILL');
  await exited;
}

test('kill -9 at random moments of a first start leaves a folder that starts', async () => {
  const data = scratchFolder();
  for (const afterMs of randomMoments(6, 3500).sort((a, b) => a - b))
    await startAndKill(['--data', data], afterMs);
  const nines = await startNines({ data });
  expect((await nines.api.get('/api/v1/services/nines')).status).toBe(200);
});

test('kill -9 at random moments stops Postgres too, and loses nothing', async () => {
  const data = scratchFolder();
  const world = await startWorld({ data });
  const postgresPort = Number(readFileSync(join(data, 'postgres.port'), 'utf8'));
  const args = ['--data', data, '--config', scratchFile('nines.yaml', world.settings.config)];
  const unknownSeconds = await survives(world, async () => {
    await world.nines.stop('SIGKILL');
    await until('Postgres to stop', async () => !(await isListening(postgresPort)));
    await sleep(7000);
    for (const afterMs of randomMoments(6, 6000)) await startAndKill(args, afterMs, world.settings.env);
    world.nines = await startNines(world.settings);
  });
  expect(unknownSeconds).toBeGreaterThan(6);
});
