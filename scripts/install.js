import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './project.js';

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  const path = join(root, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

function matchesLockfile() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
}

export function installIfChanged() {
  if (matchesLockfile()) return;
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('run this through npm, such as "npm start".');
  console.error('Installing dependencies…');
  // During `npm install -g git+…`, npm hands its "global" and prefix settings down to this install.
  const local = ['--global=false', '--location=project', `--prefix=${root}`, '--dry-run=false'];
  runNode([npm, 'ci', ...local, '--include=dev', '--ignore-scripts', '--loglevel=error', '--no-fund']);
}
