// Which build of Postgres runs in a data folder: the system's, which gets its security updates, or the one from npm.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import { SetupError } from '../../model/base/errors.js';
import { MIN_MAJOR } from '../db/postgres-version.js';
import { POSTGRES_ENVIRONMENT, postgresUser } from './folder.js';
import { copiesIn, findPackage, installPackage } from './package.js';

const VERSION_LIMIT_MS = 10_000;
const EXTENSION = process.platform === 'win32' ? '.exe' : '';
/** Where Debian, Red Hat, SUSE, Alpine, Homebrew and Windows keep each major version, outside the PATH. */
const USUAL_PLACES = [
  '/usr/lib/postgresql/*',
  '/usr/pgsql-*',
  '/usr/lib/postgresql*',
  '/usr/libexec/postgresql*',
  '/opt/homebrew/opt/postgresql@*',
  '/usr/local/opt/postgresql@*',
  'C:\\Program Files\\PostgreSQL\\*',
];

export interface Build {
  major: number;
  /** Such as "Postgres 15.8 from /usr/lib/postgresql/15/bin". */
  description: string;
  /** The folder of its programs. A packaged build is copied into the data folder first. */
  install(): string;
}

/** Undefined unless Postgres's user can run a release of Postgres from this folder. */
function buildAt(programs: string, origin = programs): Build | undefined {
  if (!existsSync(join(programs, `initdb${EXTENSION}`))) return undefined;
  const { stdout } = spawnSync(join(programs, 'postgres'), ['--version'], {
    ...postgresUser,
    env: POSTGRES_ENVIRONMENT,
    encoding: 'utf8',
    timeout: VERSION_LIMIT_MS,
  });
  const version = /\(PostgreSQL\) (\d+\.\d+)/.exec(stdout ?? '')?.[1];
  if (!version) return undefined;
  return {
    major: parseInt(version),
    description: `Postgres ${version} from ${origin}`,
    install: () => programs,
  };
}

function foldersMatching(pattern: string): string[] {
  const [parent, prefix] = [dirname(pattern), basename(pattern).slice(0, -1)];
  if (!isAbsolute(pattern) || !existsSync(parent)) return [];
  return readdirSync(parent)
    .filter((name) => name.startsWith(prefix))
    .flatMap((name) => [join(parent, name, 'bin'), join(parent, name)]);
}

/** Newest first. */
function systemBuilds(): Build[] {
  const onPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const folders = [...USUAL_PLACES.flatMap(foldersMatching), ...onPath]
    .filter((folder) => existsSync(join(folder, `postgres${EXTENSION}`)))
    .map((folder) => realpathSync(folder));
  return [...new Set(folders)].flatMap((folder) => buildAt(folder) ?? []).sort((a, b) => b.major - a.major);
}

/** The package that is installed, and then what earlier ones left in the folder. */
function* packagedBuilds(folder: string): Generator<Build> {
  const origin = 'its npm package';
  const found = findPackage();
  if (found) {
    const description = `Postgres ${/^\d+\.\d+/.exec(found.version)} from ${origin}`;
    yield { major: parseInt(found.version), description, install: () => installPackage(found, folder) };
  }
  yield* copiesIn(folder).flatMap((programs) => buildAt(programs, origin) ?? []);
}

function namedBuild(programs: string): Build {
  const build = isAbsolute(programs) ? buildAt(programs) : undefined;
  if (build && build.major >= MIN_MAJOR) return build;
  throw new SetupError(
    build
      ? `NINES_POSTGRES names ${build.description}, and Nines needs ${MIN_MAJOR} or later.`
      : `NINES_POSTGRES is not valid. Give "packaged", or the whole path of a folder with the programs postgres and initdb, which ${postgresUser ? '"nobody"' : 'you'} may run.`,
  );
}

/** In order of preference. A folder that has run the packaged build stays with it. */
function* buildsFor(folder: string, wanted: string | undefined): Generator<Build> {
  if (wanted) return yield* wanted === 'packaged' ? packagedBuilds(folder) : [namedBuild(wanted)];
  const hasRunPackage = copiesIn(folder).length > 0;
  if (hasRunPackage) yield* packagedBuilds(folder);
  yield* systemBuilds().filter(({ major }) => major >= MIN_MAJOR);
  if (!hasRunPackage) yield* packagedBuilds(folder);
}

/** The builds to try for a new cluster, best first. `wanted` is the value of NINES_POSTGRES. */
export function buildsToCreate(folder: string, wanted: string | undefined): Build[] {
  const builds = [...buildsFor(folder, wanted)];
  if (builds.length > 0) return builds;
  throw new SetupError(
    `No Postgres ${MIN_MAJOR} or later is installed, nor its npm package for ${process.platform}-${process.arch}. Install Postgres, or set DATABASE_URL.`,
  );
}

/** Only the major version that made a cluster can open it. */
export function buildToOpen(cluster: string, wanted: string | undefined): Build {
  const folder = dirname(cluster);
  const major = parseInt(readFileSync(join(cluster, 'PG_VERSION'), 'utf8'));
  for (const build of buildsFor(folder, wanted)) if (build.major === major) return build;
  const hint = wanted
    ? 'NINES_POSTGRES names another. Change it, or leave it out'
    : `there is none. Install Postgres ${major} again, or name the folder of its programs in NINES_POSTGRES`;
  throw new SetupError(
    `The database in ${folder} needs Postgres ${major}, and ${hint}. Nothing was changed. To move to another version, back up with ${major} and restore into a new folder.`,
  );
}
