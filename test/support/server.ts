// Real `nines serve` and `nines worker` processes.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { apiClient } from './api.js';
import { cleanUpLater } from './cleanup.js';
import { spawnNines, type SpawnOptions } from './cli.js';
import { createDatabase, TEST_SECRET_KEY } from './database.js';
import { scratchFile, scratchFolder } from './files.js';

export const ADMIN_TOKEN = 'an-admin-token-for-tests-only';

/** Polls until `look` gives something truthy, and returns it. A throw counts as "not yet". */
export async function until<Found>(what: string, look: () => Found | Promise<Found>, timeoutMs = 45_000) {
  let lastError: unknown;
  for (const deadline = performance.now() + timeoutMs; performance.now() < deadline; await sleep(100)) {
    try {
      const found = await look();
      if (found) return found;
    } catch (error) {
      lastError = error;
    }
  }
  throw new Error(`Waited in vain for ${what}`, { cause: lastError });
}

/** Starts a command that runs until it is stopped, and waits for it to print `ready`. */
export async function startProcess(args: string[], ready: RegExp, options: SpawnOptions = {}) {
  const { child, output, exited } = spawnNines(args, { cwd: scratchFolder(), ...options });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  cleanUpLater(() => stop('SIGKILL'));
  await until(`nines ${args[0]} to start`, () => ready.test(output.stdout) || child.exitCode !== null);
  const match = ready.exec(output.stdout);
  if (!match) throw new Error(`nines ${args[0]} exited with ${child.exitCode}: ${output.stderr}`);
  return { child, output, exited, stop, match };
}

export interface NinesOptions extends SpawnOptions {
  /** What nines.yaml holds. Left out, there is no file. */
  config?: unknown;
  /** A data folder for the embedded Postgres. Left out, Nines gets a database on the run's Postgres. */
  data?: string;
  databaseUrl?: string;
  port?: number;
}

const sharedEnvironment = (databaseUrl?: string) => ({
  NINES_ADMIN_TOKEN: ADMIN_TOKEN,
  ...(databaseUrl && { DATABASE_URL: databaseUrl, NINES_SECRET_KEY: TEST_SECRET_KEY }),
});

/** `testContext({ databaseUrl, at: Date.now() })` gives a context on its database, to seed it or sign a browser in. */
export async function startNines({ config, data, port = 0, env, ...options }: NinesOptions = {}) {
  const databaseUrl = data ? undefined : (options.databaseUrl ?? (await createDatabase()));
  const args = ['serve', '--port', String(port), '--data', data ?? join(scratchFolder(), 'data')];
  if (config !== undefined) args.push('--config', scratchFile('nines.yaml', config));
  const running = await startProcess(args, /running at (\S+)/, {
    ...options,
    env: { ...sharedEnvironment(databaseUrl), ...env },
  });
  const origin = running.match[1];
  return {
    ...running,
    origin,
    databaseUrl: databaseUrl!,
    api: apiClient(origin, { authorization: `Bearer ${ADMIN_TOKEN}` }),
    /** The one-time link for the first account. */
    signInLink: /^ {2}(http\S+)$/m.exec(running.output.stdout)?.[1] as string,
  };
}

export type Nines = Awaited<ReturnType<typeof startNines>>;

export function startWorker(databaseUrl: string, { env, ...options }: SpawnOptions = {}) {
  return startProcess(['worker'], /takes checks/, {
    ...options,
    env: { ...sharedEnvironment(databaseUrl), ...env },
  });
}
