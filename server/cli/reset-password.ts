import type { Command } from 'commander';
import { resetPassword } from '../operations/accounts/reset-password.js';
import { withCleanUp } from './support/lifetime.js';
import { findDatabase, openContext } from './support/open-context.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

function reset(given: string, { data }: { data: string }): Promise<void> {
  return withCleanUp(async (atEnd) => {
    const email = given.trim().toLowerCase();
    const commandOptions = readCommandOptions(data, atEnd);
    const context = await openContext(await findDatabase('borrow', commandOptions), commandOptions);
    const password = await resetPassword(context, email);
    console.log(`The password of ${email} is now:\n\n  ${password}\n`);
    console.log('Its sessions have ended. Sign in, and choose your own under Settings, "Your account".');
  });
}

export function register(program: Command): void {
  program
    .command('reset-password')
    .description('give an account a new password, also while Nines runs')
    .argument('<email>', "the account's address")
    .addOption(dataOption())
    .action(reset);
}
