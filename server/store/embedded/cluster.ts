// A new cluster. It is built aside and then renamed, so that a start that was killed half-way leaves nothing that looks finished.
import { execFile } from 'node:child_process';
import { chownSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, SetupError } from '../../model/base/errors.js';
import type { Build } from './builds.js';
import { POSTGRES_ENVIRONMENT, postgresUser } from './folder.js';

export const DATABASE_USER = 'nines';
const INITDB_LIMIT_MS = 300_000;
const FIRST_WITH_BUILTIN_LOCALE = 17;

/** Text sorts by its bytes, which no update of the system changes, while a search knows the capitals of every script. */
function localeFlags({ major }: Build): string[] {
  if (major >= FIRST_WITH_BUILTIN_LOCALE) return ['--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  return [`--lc-ctype=${process.platform === 'linux' ? 'C' : 'en_US'}.UTF-8`];
}

async function runInitdb(build: Build, cluster: string, passwordFile: string): Promise<void> {
  const programs = build.install();
  const draft = `${cluster}.draft`;
  rmSync(draft, { recursive: true, force: true, maxRetries: 10 });
  mkdirSync(draft, { mode: 0o700 });
  if (postgresUser)
    for (const path of [draft, passwordFile]) chownSync(path, postgresUser.uid, postgresUser.gid);
  const access = ['--username', DATABASE_USER, '--auth', 'scram-sha-256', '--pwfile', passwordFile];
  const storage = ['--pgdata', draft, '--data-checksums', '--encoding=UTF8', '--locale=C'];
  await promisify(execFile)(join(programs, 'initdb'), [...storage, ...localeFlags(build), ...access], {
    ...postgresUser,
    cwd: programs,
    env: POSTGRES_ENVIRONMENT,
    timeout: INITDB_LIMIT_MS,
  });
  renameSync(draft, cluster);
}

/** Returns the first of `builds` that could make it. */
export async function createCluster(
  builds: Build[],
  { cluster, passwordFile }: { cluster: string; passwordFile: string },
  warn: (message: string) => void,
): Promise<Build> {
  let failure = '';
  for (const build of builds) {
    if (failure) warn(`${failure}. Trying ${build.description}.`);
    try {
      await runInitdb(build, cluster, passwordFile);
      return build;
    } catch (error) {
      const lines = messageOf(error).trim().split('\n');
      const cause = lines.find((line) => /error:|FATAL:/.test(line)) ?? lines.at(-1);
      failure = `Cannot create a database in ${dirname(cluster)} with ${build.description}: ${cause}`;
    }
  }
  throw new SetupError(`${failure}. Choose another --data folder, or set DATABASE_URL.`);
}
