import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Command } from 'commander';
import { expect, test } from 'vitest';
import type * as main from '../../server/cli/main.js';
import { packagePath } from '../../server/runtime/package-path.js';
import { runNines } from '../support/cli.js';
import { scratchFolder } from '../support/files.js';
import { commandsIn, mentionsOf, SHELL_COMMANDS } from './pages.js';

// Node itself loads the built program, as Vite cannot follow how it imports its commands.
const { buildProgram }: typeof main = createRequire(import.meta.url)(packagePath('dist/server/cli/main.js'));

/** The others need a database or the network. */
const SELF_CONTAINED = ['budget', 'plan', 'promise', 'report'];

function argumentsOf(words: string[]): string[] | null {
  if (words[0] === 'nines') return words.slice(1);
  const rest = words.includes('--') ? words.slice(words.indexOf('--') + 1) : [];
  if (/^npm run (-s )?nines -- \w/.test(words.join(' '))) return rest;
  return words[0] === 'npm' && words[1] === 'start' ? ['serve', ...rest] : null;
}

const CALLS = SHELL_COMMANDS.flatMap(({ where, words }) => {
  const args = argumentsOf(words);
  return args ? [{ where, args }] : [];
});

/** A file outside examples/ is one that the reader brings. */
const isRunnable = ({ args }: { args: string[] }) =>
  SELF_CONTAINED.includes(args[0]!) &&
  args.every((arg) => !/\.(csv|ya?ml|json|xlsx)$/.test(arg) || arg.startsWith('examples/'));

function disarm(command: Command): Command {
  if (command.commands.length === 0) command.action(() => {});
  command.commands.forEach(disarm);
  return command.configureOutput({ writeErr: () => {} });
}

test.each(CALLS)('the program takes the command at $where', async ({ args }) => {
  const program = disarm(await buildProgram(args[0]));
  await expect(program.parseAsync(args, { from: 'user' })).resolves.toBe(program);
  const examples = args.filter((arg) => arg.startsWith('examples/'));
  expect(examples.filter((path) => !existsSync(packagePath(path)))).toEqual([]);
});

test.each(CALLS.filter(isRunnable))('the command at $where runs', async ({ args }) => {
  const cwd = scratchFolder();
  cpSync(packagePath('examples'), join(cwd, 'examples'), { recursive: true });
  const { code, stdout, stderr } = await runNines(args, { cwd });
  expect(code, stderr).toBe(0);
  expect(stdout).not.toBe('');
});

test('every command and flag that a sentence names exists', async () => {
  const program = await buildProgram();
  const flagsOf = ({ options, commands }: Command): (string | undefined)[] => [
    ...options.map(({ long }) => long),
    ...commands.flatMap(flagsOf),
  ];
  const wrong = mentionsOf(/^nines [a-z]/).filter(({ text }) => {
    const [, name, ...rest] = commandsIn(text)[0]!;
    const command = program.commands.find((one) => one.name() === name);
    return !command || rest.some((word) => word.startsWith('--') && !flagsOf(command).includes(word));
  });
  expect(wrong).toEqual([]);
});

test('every npm script that a page names exists', () => {
  const { scripts } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const lines = [
    ...SHELL_COMMANDS.map(({ words }) => words.join(' ')),
    ...mentionsOf(/^npm /).map(({ text }) => text),
  ];
  const names = lines.flatMap((line) => /^npm run (?:-s )?(\S+)/.exec(line)?.[1] ?? []);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(names));
});
