// Runs the built program as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { packagePath } from '../../server/runtime/package-path.js';

/** The developer's own settings must not reach the program under test. */
function cleanEnvironment() {
  const settings = /^(NINES_|DATABASE_URL$|SMTP_URL$|MAIL_FROM$|PUBLIC_URL$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !settings.test(name)));
}

export interface SpawnOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** A command to run Node under, such as a shell that sets a limit first. */
  wrapper?: string[];
}

export function spawnNines(args: string[], { env = {}, cwd, wrapper = [] }: SpawnOptions = {}) {
  const [program, ...rest] = [...wrapper, process.execPath, packagePath('bin/nines.js'), ...args];
  const child = spawn(program, rest, {
    cwd,
    env: { ...cleanEnvironment(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const exited = once(child, 'close').then(([code]) => code as number | null);
  return { child, output, exited };
}

export async function runNines(args: string[], options?: SpawnOptions) {
  const { output, exited } = spawnNines(args, options);
  const code = await exited;
  return { code, ...output };
}
