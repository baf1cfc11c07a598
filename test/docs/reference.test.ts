import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { scratchFolder } from '../support/files.js';

const pagesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('the reference pages say what the schemas and commands say', async () => {
  const folder = scratchFolder();
  await promisify(execFile)(process.execPath, [packagePath('test/docs/write-reference.js'), folder]);
  const mend = 'docs/reference/ is stale. Run "npm run docs" and commit the result';
  expect(pagesIn(packagePath('docs/reference')), mend).toEqual(pagesIn(folder));
});
