import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runNines } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { freePort, isListening } from '../support/ports.js';
import { startNines, until } from '../support/server.js';

async function refusalOf(args: string[], env = {}) {
  const { code, stderr } = await runNines(['serve', '--port', '0', '--data', scratchFolder(), ...args], {
    env,
    cwd: scratchFolder(),
  });
  expect(stderr.trim().split('\n')).toHaveLength(1);
  return `${code} ${stderr}`;
}

test('with nothing configured, Nines watches itself, guards its port and folder, and stops with Postgres', async () => {
  const data = join(scratchFolder(), 'data');
  const nines = await startNines({ data });
  expect(nines.signInLink).toContain(nines.origin);
  const monitor = await until('its own API to be up', async () =>
    (await nines.api.get('/api/v1/services/nines/monitors')).body.monitors.find(
      ({ status }) => status === 'up',
    ),
  );
  expect(monitor.variants.map(({ type }) => type)).toEqual(['json', 'xml', 'csv']);
  expect((await nines.api.get('/health')).status).toBe(200);

  expect(await refusalOf(['--port', new URL(nines.origin).port])).toMatch(/^1 Port \d+ .* is in use.*--port/);
  expect(await refusalOf(['--data', data])).toMatch(/^1 The data folder .* is in use.*--data/);
  const backup = await runNines(['backup', join(scratchFolder(), 'nines.backup'), '--data', data]);
  expect(backup).toMatchObject({ code: 0, stdout: expect.stringContaining('The secret key is not in it') });

  const postgresPort = Number(readFileSync(join(data, 'postgres.port'), 'utf8'));
  expect(await isListening(postgresPort)).toBe(true);
  expect(await nines.stop('SIGINT')).toBe(0);
  expect(await isListening(postgresPort)).toBe(false);
});

test('a bad config is refused by its line', async () => {
  const config = scratchFile('nines.yaml', 'alerts:\n  gather: 30\n');
  expect(await refusalOf(['--config', config])).toMatch(
    /^2 .*nines\.yaml:2: alerts\.gather is 30\. Add a unit/,
  );
});

test('an unreachable database is named, and its password is not', async () => {
  const port = await freePort();
  const refusal = await refusalOf([], {
    DATABASE_URL: `postgres://nines:sesame-open@127.0.0.1:${port}/nines`,
  });
  expect(refusal).toContain(`1 Cannot reach the database at 127.0.0.1:${port}/nines`);
  expect(refusal).not.toContain('sesame-open');
});

test.runIf(process.getuid?.() === 0)(
  "under root, a data folder that Postgres's user cannot reach is explained",
  async () => {
    const closed = scratchFolder();
    chmodSync(closed, 0o700);
    expect(await refusalOf(['--data', join(closed, 'data')])).toContain(`cannot pass through ${closed}`);
  },
);
