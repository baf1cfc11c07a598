import type { Command } from 'commander';
import { resetPassword } from '../operations/accounts/reset-password.js';
import { withCleanUp } from './support/lifetime.js';
import { findDatabase, openContext } from './support/open-context.js';
import { dataOption, readCommandOptions } from './support/command-options.js';

interface ResetOptions {
  data: string;
  removeSecondFactor?: boolean;
}

function reset(given: string, { data, removeSecondFactor }: ResetOptions): Promise<void> {
  return withCleanUp(async (atEnd) => {
    const email = given.trim().toLowerCase();
    const commandOptions = readCommandOptions(data, atEnd);
    const context = await openContext(await findDatabase('borrow', commandOptions), commandOptions);
    const { password, needsCode } = await resetPassword(context, email, { removeSecondFactor });
    console.log(`The password of ${email} is now:\n\n  ${password}\n`);
    console.log('Its sessions have ended. Sign in, and choose your own under Settings, "Your account".');
    console.log('If passwords are switched off, this one works for a day, at /sign-in?with=password.');
    if (needsCode)
      console.log('The account also asks for a code. If that is lost, add --remove-second-factor.');
  });
}

export function register(program: Command): void {
  program
    .command('reset-password')
    .description('give an account a new password, also while Nines runs')
    .argument('<email>', "the account's address")
    .option('--remove-second-factor', 'for an account whose authenticator and recovery codes are lost')
    .addOption(dataOption())
    .action(reset);
}
