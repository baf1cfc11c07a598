import { Command, CommanderError } from 'commander';
import { VERSION } from '../runtime/version.js';
import { codeOf, InputError, UserError } from '../model/base/errors.js';

type CommandModule = { register(program: Command): void };

/** Each command is loaded only when asked for, so that `nines budget` does not wait for Prisma and Express. */
const COMMANDS = [
  'serve',
  'worker',
  'agent',
  'demo',
  'check',
  'import',
  'plan',
  'report',
  'promise',
  'preview',
  'budget',
  'backup',
  'restore',
  'reset-password',
];

export async function buildProgram(asked = ''): Promise<Command> {
  const program = new Command('nines')
    .description('SLA availability planner and uptime monitor')
    .version(VERSION)
    .showHelpAfterError('Add --help to see what this command takes.')
    .exitOverride();
  for (const name of COMMANDS.includes(asked) ? [asked] : COMMANDS) {
    const command: CommandModule = await import(`./${name}.js`);
    command.register(program);
  }
  return program;
}

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  return error instanceof InputError ? 2 : 1;
}

export async function main(argv: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    await (await buildProgram(argv[2])).parseAsync(argv);
  } catch (error) {
    process.exitCode = exitStatusFor(error);
  }
}
