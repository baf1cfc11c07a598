import type { Command } from 'commander';
import { describeDatabase } from '../store/db/routes.js';
import { type AtEnd, runUntilStopped } from './support/lifetime.js';
import { findDatabase, openContext } from './support/open-context.js';
import { refuseToJoinWithAnotherKey } from './support/secret-key.js';
import { startMonitoring } from './support/start-monitoring.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

async function work(dataFolder: string, atEnd: AtEnd): Promise<void> {
  const commandOptions = readCommandOptions(dataFolder, atEnd);
  const url = await findDatabase('join', commandOptions);
  const context = await openContext(url, commandOptions);
  await refuseToJoinWithAnotherKey(context);
  atEnd(() => console.log(`This worker made ${context.vitals.counts.checksStarted} checks.`));
  startMonitoring('worker', context, atEnd);
  console.log(`This worker takes checks from ${describeDatabase(url)}.`);
}

export function register(program: Command): void {
  program
    .command('worker')
    .description('take a share of the checks of a running Nines, through its database')
    .addOption(dataOption())
    .action(({ data }: { data: string }) => runUntilStopped((atEnd) => work(data, atEnd)));
}
