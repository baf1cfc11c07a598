// Finds the database and the secret key, and builds the context that operations take.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SetupError } from '../../model/base/errors.js';
import { readPostgresUrl } from '../../model/base/postgres-url.js';
import type { Context } from '../../operations/context.js';
import { Vitals } from '../../runtime/vitals.js';
import { openDatabase } from '../../store/db/database.js';
import { createDataFolder, readOrCreateSecret } from '../../store/embedded/folder.js';
import { embeddedUrl, hasEmbeddedDatabase, startEmbeddedPostgres } from '../../store/embedded/postgres.js';
import { migrate } from '../../store/db/migrate.js';
import { ignoredParametersOf } from '../../store/db/parameters.js';
import { migrateQueue } from '../../store/monitoring/queue-runner.js';
import { SecretBox } from '../../store/services/secret-box.js';
import { DEFAULT_PORT } from './listen.js';
import type { CommandOptions } from './command-options.js';

const KEY_FILE = 'secret.key';

/**
 * What a command does about the embedded Postgres, when there is no DATABASE_URL.
 * `own` runs it, and creates it if need be. `join` uses one that a server runs. `borrow` does whichever is needed
 * to reach one that exists.
 */
export type EmbeddedUse = 'own' | 'join' | 'borrow';

export async function findDatabase(
  use: EmbeddedUse,
  { environment, dataFolder, log, atEnd }: CommandOptions,
): Promise<string> {
  if (environment.databaseUrl) return environment.databaseUrl;
  if (use !== 'own' && !hasEmbeddedDatabase(dataFolder)) {
    throw new SetupError(
      `There is no Nines database in ${resolve(dataFolder)}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }
  const folder = createDataFolder(dataFolder);
  const postgres =
    use === 'join' ? null : await startEmbeddedPostgres(folder, (message) => log.warn(message));
  if (postgres) atEnd(() => postgres.stop());
  else if (use === 'own') {
    throw new SetupError(
      `The data folder ${folder} is in use by another Nines. Stop that one, or choose another folder with --data.`,
    );
  }
  return embeddedUrl(folder);
}

/** Only a server creates the key. Without one, another command can do all but read stored secrets. */
function findSecretKey({ environment, dataFolder }: CommandOptions, mayCreate: boolean): string {
  if (environment.secretKey) return environment.secretKey;
  if (!mayCreate && !existsSync(join(dataFolder, KEY_FILE))) return randomBytes(32).toString('hex');
  return readOrCreateSecret(join(createDataFolder(dataFolder), KEY_FILE));
}

function warnOfWhatIsIgnored(url: string, schema: string, { log }: CommandOptions): void {
  const ignored = ignoredParametersOf(url);
  if (ignored.length > 0) log.warn(`These parameters of DATABASE_URL have no effect: ${ignored.join(', ')}.`);
  const wanted = readPostgresUrl(url).schema ?? schema;
  if (wanted !== schema)
    log.warn(`Nines's tables are in the schema "${schema}", so "${wanted}" is not used.`);
}

/** Migrates the database at `url`, and connects to it. */
export async function openContext(
  url: string,
  commandOptions: CommandOptions,
  { origin = `http://127.0.0.1:${DEFAULT_PORT}`, createKey = false } = {},
): Promise<Context> {
  const { environment, log, atEnd } = commandOptions;
  warnOfWhatIsIgnored(url, await migrate(url), commandOptions);
  const database = openDatabase(url, environment.databaseConnections);
  atEnd(() => database.close());
  await migrateQueue(database.pool);
  return {
    db: database.client,
    now: () => Date.now(),
    log,
    secretBox: new SecretBox(findSecretKey(commandOptions, createKey)),
    environment,
    publicUrl: environment.publicUrl ?? origin,
    vitals: new Vitals(),
    embeddedFolder: environment.databaseUrl ? undefined : commandOptions.dataFolder,
  };
}
