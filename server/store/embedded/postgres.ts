// The embedded Postgres: started for whoever holds the data folder, and started again if it dies.
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '../../model/base/errors.js';
import { withConnection } from '../db/connect.js';
import { buildsToCreate, buildToOpen } from './builds.js';
import { createCluster, DATABASE_USER } from './cluster.js';
import { lockFolder } from './folder-lock.js';
import { letPostgresIn, readOrCreateSecret } from './folder.js';
import { type Installation, launchPostgres, type PostgresProcess } from './launch.js';

/** After a kill, the last Postgres may still be stopping, and a new one exits at once until it has. */
const MAX_LAUNCHES = 100;
const RELAUNCH_PAUSE_MS = 300;
const READY_POLL_MS = 40;

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

const passwordFile = (folder: string): string => join(folder, 'postgres.password');
const portFile = (folder: string): string => join(folder, 'postgres.port');
const buildFile = (folder: string): string => join(folder, 'postgres.build');

function lastPort(folder: string): number {
  return existsSync(portFile(folder)) ? Number(readFileSync(portFile(folder), 'utf8')) : 0;
}

/** The URL of the Postgres that runs, or last ran, in this folder. */
export function embeddedUrl(folder: string): string {
  const password = readOrCreateSecret(passwordFile(folder));
  return `postgres://${DATABASE_USER}:${password}@127.0.0.1:${lastPort(folder)}/postgres`;
}

/** Which build of Postgres runs, or last ran, in this folder. */
export function embeddedBuild(folder: string): string {
  return readFileSync(buildFile(folder), 'utf8').trim();
}

export function hasEmbeddedDatabase(folder: string): boolean {
  return existsSync(join(folder, 'pgdata'));
}

async function freePort(preferred: number): Promise<number> {
  const server = createServer();
  try {
    await once(server.listen(preferred, '127.0.0.1'), 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort(0);
  }
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function install(folder: string, warn: (message: string) => void): Promise<Installation> {
  letPostgresIn(folder);
  const cluster = join(folder, 'pgdata');
  readOrCreateSecret(passwordFile(folder));
  const wanted = process.env.NINES_POSTGRES;
  const build = hasEmbeddedDatabase(folder)
    ? buildToOpen(cluster, wanted)
    : await createCluster(
        buildsToCreate(folder, wanted),
        { cluster, passwordFile: passwordFile(folder) },
        warn,
      );
  writeFileSync(buildFile(folder), `${build.description}\n`);
  // Keeping the port lets workers on this machine find the database again after a restart.
  const port = await freePort(lastPort(folder));
  writeFileSync(portFile(folder), `${port}\n`);
  return {
    programs: build.install(),
    major: build.major,
    cluster,
    port,
    logFile: join(folder, 'postgres.log'),
  };
}

async function launchUntilReady(
  installation: Installation,
  url: string,
  signal: AbortSignal,
): Promise<PostgresProcess> {
  for (let launches = 0; launches < MAX_LAUNCHES && !signal.aborted; launches++) {
    const postgres = launchPostgres(installation);
    while (!postgres.hasExited) {
      const isReady = await withConnection(url, async () => true).catch((error) =>
        failIfPasswordIsWrong(error, postgres),
      );
      if (isReady || signal.aborted) return postgres;
      await sleep(READY_POLL_MS);
    }
    await sleep(RELAUNCH_PAUSE_MS);
  }
  const lastLine = readFileSync(installation.logFile, 'utf8').trim().split('\n').at(-1);
  throw new SetupError(`The embedded Postgres did not start: ${lastLine}. See ${installation.logFile}.`);
}

async function failIfPasswordIsWrong(error: unknown, postgres: PostgresProcess): Promise<false> {
  if (!messageOf(error).includes('password authentication failed')) return false;
  await postgres.stop();
  throw new SetupError(
    'The embedded Postgres refuses its password. Put the file postgres.password back into the data folder.',
  );
}

/** Keeps Postgres running until `signal`, and then stops it. */
async function supervise(
  first: PostgresProcess,
  relaunch: () => Promise<PostgresProcess>,
  signal: AbortSignal,
  warn: (message: string) => void,
): Promise<void> {
  const stopped = once(signal, 'abort');
  let postgres = first;
  while (!signal.aborted) {
    await Promise.race([postgres.exited, stopped]);
    if (signal.aborted) break;
    warn('The embedded Postgres stopped. Starting it again.');
    await sleep(RELAUNCH_PAUSE_MS);
    postgres = await relaunch().catch((error) => {
      warn(messageOf(error));
      return postgres;
    });
  }
  await postgres.stop();
}

/** Null if another process holds the folder, and so runs its Postgres. */
export async function startEmbeddedPostgres(
  folder: string,
  warn: (message: string) => void,
): Promise<EmbeddedPostgres | null> {
  const lock = await lockFolder(folder);
  if (!lock) return null;
  try {
    const installation = await install(folder, warn);
    const url = embeddedUrl(folder);
    const stopping = new AbortController();
    const launch = (): Promise<PostgresProcess> => launchUntilReady(installation, url, stopping.signal);
    const supervised = supervise(await launch(), launch, stopping.signal, warn);
    return {
      url,
      async stop() {
        stopping.abort();
        await supervised;
        lock.close();
      },
    };
  } catch (error) {
    lock.close();
    if (error instanceof SetupError) throw error;
    throw new SetupError(
      `Cannot use the data folder ${folder}: ${messageOf(error)}. Choose another with --data.`,
    );
  }
}
