import { Option } from 'commander';
import type { Logger } from 'pino';
import { type Environment, readEnvironment } from '../../config/environment.js';
import { defaultDataFolder } from '../../store/embedded/folder.js';
import type { AtEnd } from './lifetime.js';
import { createLogger } from './logger.js';

/** What every command that uses the database starts from. */
export interface CommandOptions {
  environment: Environment;
  dataFolder: string;
  log: Logger;
  atEnd: AtEnd;
}

export function dataOption(): Option {
  return new Option('--data <folder>', 'where the embedded Postgres and the secret key are kept')
    .env('NINES_DATA')
    .default(defaultDataFolder());
}

export function readCommandOptions(dataFolder: string, atEnd: AtEnd): CommandOptions {
  const environment = readEnvironment(process.env);
  return { environment, dataFolder, log: createLogger(environment.logLevel), atEnd };
}
