// What users stored with any release opens, whole, in this one.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VERSION } from '../../server/runtime/version.js';
import { restoreBackup } from '../../server/store/backup/restore.js';
import { loadMonitors } from '../../server/store/services/services.js';
import { apiClient, serveApp } from '../support/api.js';
import { createDatabase, testContext } from '../support/database.js';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const releases = readdirSync(FIXTURES).flatMap((name) => /^(.+)\.json$/.exec(name)?.[1] ?? []);

test('this version has a fixture', () => {
  expect(releases, 'Run "node test/store/make-fixture.js".').toContain(VERSION);
});

test.each(releases)('a backup from %s opens with the same figures, accounts and secrets', async (release) => {
  const { at, secretKey, signIn, token, answers } = JSON.parse(
    readFileSync(join(FIXTURES, `${release}.json`), 'utf8'),
  );
  const databaseUrl = await createDatabase({ migrated: false });
  await restoreBackup(databaseUrl, join(FIXTURES, `${release}.backup`));
  const { context } = await testContext({ databaseUrl, at, env: { NINES_SECRET_KEY: secretKey } });
  const { origin, anonymous } = await serveApp(context);
  const api = apiClient(origin, { authorization: `Bearer ${token}` });

  // A later version may add fields.
  for (const [path, answer] of Object.entries(answers)) {
    expect((await api.get(`/api/v1${path}`)).body, path).toMatchObject(answer as object);
  }
  // An hour down, less ten minutes that were a third party's, misses 99.9% and owes 10% of the fee.
  expect((await api.get('/api/v1/services/shop/periods/2026-06')).body).toMatchObject({
    downSeconds: 50 * 60,
    excludedSeconds: 10 * 60,
    upSeconds: (30 * 24 - 1) * 3600,
    creditAmount: 1200,
  });
  expect((await anonymous.post('/api/v1/session', signIn)).status).toBe(200);
  const [{ monitor }] = await loadMonitors(context.db, context.secretBox, [1]);
  expect(monitor!.auth).toEqual({ bearer: 'sesame-open' });
});
