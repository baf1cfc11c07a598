import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { scratchFolder } from '../support/files.js';

const SCRIPT = `
  import { closeSync, openSync } from 'node:fs';
  const { importLate } = await import(process.argv[1]);
  const load = importLate(() => import('saxes'));
  const attempt = () => load().then((module) => typeof module.SaxesParser, (error) => error.code);
  const taken = [];
  try {
    while (taken.length < 1000) taken.push(openSync('/dev/null'));
  } catch {}
  const starved = await attempt();
  taken.forEach((descriptor) => closeSync(descriptor));
  console.log(starved, await attempt());
`;

test.skipIf(process.platform === 'win32')(
  'a module that was first asked for while descriptors were short loads once they are back',
  () => {
    const module = pathToFileURL(packagePath('dist/server/runtime/import-late.js')).href;
    const node = [process.execPath, '--input-type=module', '--eval', SCRIPT, module];
    const printed = execFileSync('sh', ['-c', 'ulimit -n 100 && exec "$@"', 'sh', ...node], {
      cwd: packagePath('.'),
    });
    expect(String(printed).trim()).toBe('EMFILE function');
  },
);

test('a module that was missing when it was first asked for loads once it is there', () => {
  const script = `
    const { writeFileSync } = await import('node:fs');
    const { importLate } = await import(process.argv[1]);
    const load = importLate(() => import('./late.mjs'));
    const missing = await load().catch((error) => error.code);
    writeFileSync('late.mjs', 'export const word = "loaded"');
    console.log(missing, (await load()).word);
  `;
  const module = pathToFileURL(packagePath('dist/server/runtime/import-late.js')).href;
  const args = ['--input-type=module', '--eval', script, module];
  const printed = execFileSync(process.execPath, args, { cwd: scratchFolder() });
  expect(String(printed).trim()).toBe('ERR_MODULE_NOT_FOUND loaded');
});
