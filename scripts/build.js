import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { root, runNode } from './project.js';

const SOURCE_FOLDERS = ['server', 'web', 'prisma'];
const SOURCE_FILES = ['package-lock.json', 'tsconfig.json', 'scripts/build.js'];
const GENERATED = join(root, 'server', 'store', 'generated');
const STAMP = join(root, 'dist', '.built-from');

function sourceHash() {
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
  )
    .filter((entry) => entry.isFile() && !entry.parentPath.startsWith(GENERATED))
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const hash = createHash('sha256');
  for (const file of [...SOURCE_FILES, ...files.sort()]) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

function generatePrismaClient() {
  // Prisma would download a schema engine that generating does not use. Naming any file stops that.
  const env = { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  runNode(['node_modules/prisma/build/index.js', 'generate', '--schema=prisma', '--no-hints'], env);
}

export function buildIfChanged() {
  const hash = sourceHash();
  if (existsSync(GENERATED) && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash) return;
  console.error('Building…');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  generatePrismaClient();
  // Types are checked by `npm run typecheck`. Skipping that here halves the wait for a first start.
  runNode(['node_modules/typescript/bin/tsc', '--noCheck']);
  runNode(['node_modules/vite/bin/vite.js', 'build', 'web']);
  writeFileSync(STAMP, hash);
}
