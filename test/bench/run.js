// `npm run bench [NAME [ARGUMENT…]]` runs one benchmark, or else all but the three longest and the one that needs files.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const USUAL = [
  'planner',
  'forecast',
  'history',
  'probe',
  'api',
  'contracts',
  'storm',
  'recording',
  'prometheus',
];
const ALL = [...USUAL, 'agents', 'capacity', 'soak', 'promise'];

const [asked, ...args] = process.argv.slice(2);
if (asked && !ALL.includes(asked)) {
  console.error(`There is no benchmark "${asked}". Use one of: ${ALL.join(', ')}.`);
  process.exit(2);
}
for (const name of asked ? [asked] : USUAL) {
  console.log(`\n# ${name}\n`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, `${name}.js`), ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
