import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratchFile } from '../support/files.js';
import { until } from '../support/server.js';
import { startWorld, survives } from './world.js';

test('a process that is frozen for a minute records unknown time, and says that it stalled', async () => {
  const world = await startWorld();
  const unknownSeconds = await survives(world, async () => {
    world.nines.child.kill('SIGSTOP');
    await sleep(60_000);
    world.nines.child.kill('SIGCONT');
    await world.reports('stalled');
  });
  expect(unknownSeconds).toBeGreaterThan(58);
});

test('a clock that is stepped 40 days forward and back again costs no downtime, and stops nothing', async () => {
  const offsetFile = scratchFile('offset', '0');
  const env = {
    CLOCK_OFFSET_FILE: offsetFile,
    NODE_OPTIONS: `--import ${join(import.meta.dirname, 'fake-clock.js')}`,
  };
  const world = await startWorld({ env });
  const stepTo = (offsetMs: number) => {
    writeFileSync(offsetFile, String(offsetMs));
    world.nines.child.kill('SIGUSR2');
  };
  const fortyDaysMs = 40 * 86_400_000;
  // Raw checks would not outlast the jump, but the record must.
  await survives(world, async () => {
    stepTo(fortyDaysMs);
    await world.reports('stalled');
    await world.becomes('up');
    const { period } = await world.get();
    expect(Date.parse(period.start)).toBeGreaterThan(Date.now());
    expect(period.downSeconds).toBe(0);
    expect(period.upSeconds).toBeLessThan(100);
    await until('the month to be closed', () =>
      world.get('/periods').then(({ periods }) => periods.at(-1).revision),
    );
    stepTo(0);
    await world.reports('clock');
  });
});

test('running out of file descriptors is unknown time', async () => {
  // Node opens a few hundred modules at once as it starts.
  const world = await startWorld({ wrapper: ['sh', '-c', 'ulimit -n 400 && exec "$@"', 'sh'] });
  const port = Number(new URL(world.nines.origin).port);
  const unknownSeconds = await survives(world, async () => {
    const open = () => connect(port, '127.0.0.1').on('error', () => {});
    const sockets = Array.from({ length: 450 }, open);
    // Each descriptor that comes free is taken again.
    for (let round = 0; round < 100; round++, await sleep(100)) sockets.push(open(), open());
    sockets.forEach((socket) => socket.destroy());
    await world.reports('descriptors');
  });
  expect(unknownSeconds).toBeGreaterThan(2);
});
