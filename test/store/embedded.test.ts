import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { assertRecentPostgres } from '../../server/store/db/postgres-version.js';
import { buildsToCreate, buildToOpen } from '../../server/store/embedded/builds.js';
import { createCluster } from '../../server/store/embedded/cluster.js';
import { createDatabase, query } from '../support/database.js';
import { scratchFile, scratchFolder } from '../support/files.js';

afterEach(() => void vi.unstubAllEnvs());

/** Programs that tell a version, and fail at anything else. */
function programsOf(version: string, folder = scratchFolder()): string {
  const script = `#!/bin/sh\n[ "$1" = --version ] && echo "postgres (PostgreSQL) ${version}" && exit\necho "initdb: error: no such locale" >&2; exit 1\n`;
  mkdirSync(folder, { recursive: true });
  for (const name of ['postgres', 'initdb']) writeFileSync(join(folder, name), script, { mode: 0o755 });
  return folder;
}

function clusterOf(major: number): string {
  const cluster = join(scratchFolder(), 'pgdata');
  mkdirSync(cluster);
  scratchFile('PG_VERSION', `${major}\n`, cluster);
  return cluster;
}

function installInSystem(...versions: string[]): string[] {
  const folders = versions.map((version) => programsOf(version));
  vi.stubEnv('PATH', [...folders, process.env.PATH].join(delimiter));
  return folders;
}

describe.skipIf(process.platform === 'win32')('the build of Postgres', () => {
  test('is the system’s newest release for a new folder, and the packaged one last', () => {
    const [, newest] = installInSystem('98.1', '99.2', '100beta1', '14.9');
    const descriptions = buildsToCreate(scratchFolder(), undefined).map(({ description }) => description);
    expect(descriptions[0]).toBe(`Postgres 99.2 from ${newest}`);
    expect(descriptions.at(-1)).toMatch(/^Postgres 18\.\d+ from its npm package$/);
    expect(descriptions.join()).not.toMatch(/Postgres (14|100)/);
  });

  test('is of the major version that made a folder, though a newer one has been installed', () => {
    const [older] = installInSystem('98.1', '99.2');
    expect(buildToOpen(clusterOf(98), undefined).install()).toBe(older);
  });

  test('stays the packaged one in a folder that has run it, even once the package has moved on', () => {
    installInSystem('18.9', '17.9');
    for (const major of [18, 17]) {
      const cluster = clusterOf(major);
      programsOf(`${major}.1`, join(cluster, `../postgres-${major}.1.0/bin`));
      expect(buildToOpen(cluster, undefined).description).toMatch(`Postgres ${major}.`);
      expect(buildToOpen(cluster, undefined).description).toMatch('npm package');
    }
  });

  test('that has been removed is asked for by name, and the folder is left alone', () => {
    const cluster = clusterOf(97);
    expect(() => buildToOpen(cluster, undefined)).toThrow('Install Postgres 97 again');
    expect(() => buildToOpen(cluster, 'packaged')).toThrow(
      'needs Postgres 97, and NINES_POSTGRES names another',
    );
    expect(readdirSync(join(cluster, '..'))).toEqual(['pgdata']);
  });

  test('that NINES_POSTGRES names must be there, and be 15 or later', () => {
    expect(() => buildsToCreate(scratchFolder(), programsOf('14.9'))).toThrow(/14\.9 .* needs 15 or later/);
    expect(() => buildsToCreate(scratchFolder(), scratchFolder())).toThrow('NINES_POSTGRES is not valid');
  });

  test('that cannot make a cluster gives way to the next, with its reason', async () => {
    const folder = scratchFolder();
    const builds = ['99.1', '98.1'].flatMap((version) => buildsToCreate(folder, programsOf(version)));
    const paths = { cluster: join(folder, 'pgdata'), passwordFile: scratchFile('password', 'word', folder) };
    const warn = vi.fn();
    await expect(createCluster(builds, paths, warn)).rejects.toThrow(/Postgres 98\.1.*no such locale/);
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/99\.1.*no such locale\. Trying Postgres 98\.1/)],
    ]);
    expect(existsSync(paths.cluster)).toBe(false);
  });
});

test('a server older than Postgres 15 is refused by its version', () => {
  expect(() => assertRecentPostgres('9.6.24')).toThrow('runs Postgres 9.6.24, and Nines needs 15 or later');
  expect(() => assertRecentPostgres('15.1 (Debian 15.1-1)')).not.toThrow();
});

test('whichever build runs, text sorts by its bytes and a search ignores the case of any script', async () => {
  const sql = `SELECT 'ΛΑΪΚΉ Ärger' ILIKE 'λαϊκή ä%' AS found, 'Z' < 'a' AS "byBytes"`;
  expect(await query(await createDatabase(), sql)).toEqual([{ found: true, byBytes: true }]);
});
