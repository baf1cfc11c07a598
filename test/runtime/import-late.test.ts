import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';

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
