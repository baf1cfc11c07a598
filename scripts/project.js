import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

export const root = join(import.meta.dirname, '..');

/**
 * Runs a Node script in the project's folder. Its output goes to standard error, which keeps standard
 * output clean for `--json` and for `npm pack`.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 */
export function runNode(args, env = process.env) {
  execFileSync(process.execPath, args, { cwd: root, env, stdio: ['ignore', 2, 2] });
}
