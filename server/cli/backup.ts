import type { Command } from 'commander';
import { writeBackup } from '../store/backup/write.js';
import { withCleanUp } from './support/lifetime.js';
import { findDatabase } from './support/open-context.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

function backUp(file: string, { data }: { data: string }): Promise<void> {
  return withCleanUp(async (atEnd) => {
    const url = await findDatabase('borrow', readCommandOptions(data, atEnd));
    const rows = await writeBackup(url, file, Date.now());
    console.log(`Saved ${rows.toLocaleString('en')} rows to ${file}.`);
    console.log(
      'The secret key is not in it. Keep NINES_SECRET_KEY, or secret.key from the data folder, somewhere safe too.',
    );
  });
}

export function register(program: Command): void {
  program
    .command('backup')
    .description('save a consistent copy of the database, also while Nines runs')
    .argument('<file>', 'where to write it')
    .addOption(dataOption())
    .action(backUp);
}
