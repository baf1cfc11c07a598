import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const FIXTURES = join(import.meta.dirname, 'fixtures');

/** What `make-fixtures.js` wrote with each release. `gunzip -c` shows the two JSON files. */
export const RELEASES = readdirSync(FIXTURES).map((version) => {
  const read = (name: string) =>
    JSON.parse(gunzipSync(readFileSync(join(FIXTURES, version, `${name}.json.gz`))).toString());
  return {
    version,
    backup: join(FIXTURES, version, 'nines.backup'),
    stored: read('stored'),
    surface: read('surface'),
  };
});
