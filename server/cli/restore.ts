import type { Command } from 'commander';
import { readBackupHeader } from '../store/backup/format.js';
import { restoreBackup } from '../store/backup/restore.js';
import { withCleanUp } from './support/lifetime.js';
import { findDatabase, openContext } from './support/open-context.js';
import { describeUnreadableSecrets } from './support/secret-key.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

function restore(file: string, { data }: { data: string }): Promise<void> {
  return withCleanUp(async (atEnd) => {
    const { createdAt } = await readBackupHeader(file);
    const commandOptions = readCommandOptions(data, atEnd);
    const url = await findDatabase('own', commandOptions);
    const rows = await restoreBackup(url, file);
    console.log(
      `Restored ${rows.toLocaleString('en')} rows, as of ${createdAt}. Start Nines with "nines serve".`,
    );
    const unreadable = await describeUnreadableSecrets(await openContext(url, commandOptions));
    if (unreadable) console.log(unreadable);
  });
}

export function register(program: Command): void {
  program
    .command('restore')
    .description('bring a backup into a new data folder or an empty database')
    .argument('<file>', 'a file that "nines backup" wrote')
    .addOption(dataOption())
    .action(restore);
}
