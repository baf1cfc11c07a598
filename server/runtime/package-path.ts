import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}

const packageRoot = findPackageRoot(import.meta.dirname);

/** A file that ships with Nines. It gives the same path to built code and to tests that import the source. */
export function packagePath(...steps: string[]): string {
  return join(packageRoot, ...steps);
}
