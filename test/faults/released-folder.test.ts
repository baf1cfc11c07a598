// A cluster is too large to keep as a fixture, so this lays a folder out as 0.1.0 did, with the same package and flags.
import { execFileSync } from 'node:child_process';
import { chownSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { postgresUser } from '../../server/store/embedded/folder.js';
import { findPackage, installPackage } from '../../server/store/embedded/package.js';
import { embeddedBuild } from '../../server/store/embedded/postgres.js';
import { runNines } from '../support/cli.js';
import { createDatabase, query } from '../support/database.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { startNines } from '../support/server.js';
import { RELEASES } from '../released/releases.js';

const INITDB_FLAGS =
  '--username nines --auth scram-sha-256 --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8';

function releasedFolder(secretKey: string): string {
  const folder = scratchFolder();
  const programs = installPackage(findPackage()!, folder);
  const cluster = join(folder, 'pgdata');
  const password = scratchFile('postgres.password', 'a-password\n', folder);
  scratchFile('secret.key', `${secretKey}\n`, folder);
  mkdirSync(cluster, { mode: 0o700 });
  if (postgresUser) chownSync(cluster, postgresUser.uid, postgresUser.gid);
  const flags = [...INITDB_FLAGS.split(' '), '--no-sync', '--pgdata', cluster, '--pwfile', password];
  execFileSync(join(programs, 'initdb'), flags, { ...postgresUser, cwd: programs, env: { LC_ALL: 'C' } });
  return folder;
}

test('a data folder of 0.1.0 keeps its Postgres 18 and its key, and its backup moves to another build', async () => {
  const { backup, stored } = RELEASES[0];
  const data = releasedFolder(stored.secretKey);
  expect(await runNines(['restore', backup, '--data', data])).toMatchObject({ code: 0, stderr: '' });

  const nines = await startNines({ data });
  expect(embeddedBuild(data)).toMatch(/Postgres 18\.\d+ from its npm package/);
  expect(nines.output.stderr).not.toContain('secret');
  expect((await nines.api.get('/api/v1/services/shop/periods/2026-06')).body.creditAmount).toBe(1200);
  const moved = join(scratchFolder(), 'moved.backup');
  expect((await runNines(['backup', moved, '--data', data])).code).toBe(0);
  await nines.stop();

  // The run's own Postgres is the system's, where there is one.
  const DATABASE_URL = await createDatabase({ migrated: false });
  const env = { DATABASE_URL, NINES_SECRET_KEY: stored.secretKey };
  expect(await runNines(['restore', moved], { env })).toMatchObject({ code: 0, stderr: '' });
  expect(await query(DATABASE_URL, 'SELECT text FROM outage_notes')).toEqual([
    { text: 'A synthetic outage.' },
  ]);
});
