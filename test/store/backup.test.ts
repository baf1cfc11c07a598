import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { restoreBackup } from '../../server/store/backup/restore.js';
import { writeBackup } from '../../server/store/backup/write.js';
import { runNines } from '../support/cli.js';
import { createDatabase, query } from '../support/database.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { fail, NOON, pass, watchedMonitor } from '../support/watched.js';

let sourceUrl: string;
let backup: string;

beforeAll(async () => {
  const { record, databaseUrl } = await watchedMonitor({ auth: { bearer: 'sesame-open' } });
  const message = 'Tabs\t, breaks\r\n\\.\n, \u2028 and Ελληνικά';
  await record(pass(0), [fail(30, { message }), fail(31, { message })], pass(86_400));
  sourceUrl = databaseUrl;
  backup = join(scratchFolder(), 'nines.backup');
  await writeBackup(sourceUrl, backup, NOON);
});

async function contentOf(databaseUrl: string) {
  const tables = await query(
    databaseUrl,
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations' ORDER BY 1`,
  );
  const selects = tables.map(({ tablename }) => `SELECT '${tablename}', t::text FROM ${tablename} t`);
  const sequences = `SELECT sequencename, last_value::text FROM pg_sequences WHERE schemaname = 'public'`;
  return query(databaseUrl, `${[...selects, sequences].join(' UNION ALL ')} ORDER BY 1, 2`);
}

test('a restore brings back every row and sequence, and names the secrets that its key cannot open', async () => {
  const DATABASE_URL = await createDatabase({ migrated: false });
  const { code, stdout } = await runNines(['restore', backup, '--data', scratchFolder()], {
    env: { DATABASE_URL },
  });
  expect(code).toBe(0);
  expect(stdout).toContain('service shop, monitor home: auth.bearer');
  expect(await contentOf(DATABASE_URL)).toEqual(await contentOf(sourceUrl));
  expect(gunzipSync(readFileSync(backup)).toString()).not.toContain('sesame-open');
});

test('a restore refuses a database that holds data', async () => {
  await expect(restoreBackup(sourceUrl, backup)).rejects.toThrow(/never overwrites/);
});

test('a backup that is cut short, is another file or comes from a newer Nines changes nothing', async () => {
  const databaseUrl = await createDatabase({ migrated: false });
  const bytes = readFileSync(backup);
  const newer = gzipSync(gunzipSync(bytes).toString().replace('0001_monitoring', '9999_later'));
  const refusals: [unknown, RegExp][] = [
    [bytes.subarray(0, -4), /not a whole Nines backup/],
    [bytes.subarray(0, -200), /not a whole Nines backup/],
    ['start,end\n', /not a whole Nines backup/],
    [newer, /newer Nines/],
  ];
  for (const [content, message] of refusals) {
    await expect(restoreBackup(databaseUrl, scratchFile('bad.backup', content))).rejects.toThrow(message);
  }
  expect(await query(databaseUrl, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('a backup replaces an older backup, and no other file', async () => {
  await expect(
    writeBackup(sourceUrl, scratchFile('old.backup', readFileSync(backup)), NOON),
  ).resolves.toBeGreaterThan(0);
  await expect(writeBackup(sourceUrl, scratchFile('nines.yaml', 'services: []'), NOON)).rejects.toThrow(
    /not a Nines backup/,
  );
});
