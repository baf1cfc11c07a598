import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Monitor, monitorSchema } from '../../../server/model/monitor/monitor.js';
import { restoreSecrets } from '../../../server/model/secrets/restore-secrets.js';
import { restoreBackup } from '../../../server/store/backup/restore.js';
import { writeBackup } from '../../../server/store/backup/write.js';
import { seal, toStored, unseal } from '../../../server/store/services/sealed-secrets.js';
import { SecretBox } from '../../../server/store/services/secret-box.js';
import { createDatabase, query } from '../../support/database.js';
import { scratchFolder } from '../../support/files.js';
import { NOON, watchedMonitor } from '../../support/watched.js';

const box = new SecretBox('a key for these tests');
const oauth2 = { tokenUrl: 'https://id.example.com/token', clientId: 'probe', clientSecret: 'one-zq9' };
const aws = {
  accessKeyId: 'AK',
  secretAccessKey: 'two-zq9',
  sessionToken: 'three-zq9',
  region: 'r',
  service: 's',
};
const whole = monitorSchema.parse({
  key: 'it',
  url: 'https://shop.example.com',
  auth: { oauth2 },
  steps: [
    {
      method: 'POST',
      url: '/sessions',
      body: '{"password":"four-zq9"}',
      save: { token: { jsonPath: '$.token' } },
    },
    { url: '/{{token}}?key=five-zq9&token={{token}}', headers: { Authorization: 'Bearer {{token}}' } },
    { url: 'https://ops:six-zq9@files.example.com/', auth: { aws } },
    { auth: { hmac: { keyId: 'k', secretBase64: 'sevenzq9' } } },
  ],
});
const sealed = seal(box, monitorSchema, whole);
const shownSteps = sealed.settings.steps!;
const resave = (fields: Partial<Monitor>) =>
  restoreSecrets(
    monitorSchema,
    monitorSchema.parse({ ...sealed.settings, ...fields }),
    toStored(box, sealed),
  );

test('secrets in steps are masked, and paths and placeholders stay readable', () => {
  expect(JSON.stringify(sealed)).not.toMatch(/[-n]zq9/);
  expect(shownSteps[0].url).toBe('/sessions');
  expect(shownSteps[1]).toEqual({ ...whole.steps![1], url: '/{{token}}?key=********&token={{token}}' });
  expect(resave({})).toEqual(whole);
});

test('a step keeps its secrets when steps are added, moved or edited within the origin', () => {
  const [first, second, third, fourth] = shownSteps;
  const edited = resave({ steps: [{ url: '/new' }, fourth, { ...first, name: 'Sign in' }, second, third] });
  const [a, b, c, d] = whole.steps!;
  expect(edited.steps).toEqual([{ url: '/new' }, d, { ...a, name: 'Sign in' }, b, c]);
  expect(resave({ steps: shownSteps.with(0, { ...first, url: '/v2' }) }).steps![0].body).toBe(a.body);
});

test.each([
  { url: 'https://other.example.com/{{token}}' },
  { url: '//other.example.com' },
  { url: 'http:other.example.com' },
  { proxy: 'http://other.example.com:3128' },
  { headers: { Host: 'other.example.com' } },
])('no stored secret is kept once a step leads somewhere new: %j', (step) => {
  const attempt = () => resave({ steps: [...shownSteps, step] });
  expect(attempt).toThrow('auth.oauth2.clientSecret: Enter this again');
  expect(attempt).toThrow('steps[0].body: Enter this again');
});

test('a client secret does not follow its token URL to another host', () => {
  const moved = { ...sealed.settings.auth!.oauth2!, tokenUrl: 'https://other.example.com/token' };
  expect(() => resave({ auth: { oauth2: moved } })).toThrow('clientSecret: Enter this again');
});

test('a backup brings back a journey with every secret', async () => {
  const { databaseUrl, context } = await watchedMonitor({ auth: whole.auth, steps: whole.steps });
  const [file, restored] = [join(scratchFolder(), 'nines.backup'), await createDatabase({ migrated: false })];
  await writeBackup(databaseUrl, file, NOON);
  await restoreBackup(restored, file);
  const [row] = await query(restored, `SELECT settings, secrets FROM monitors WHERE key = 'home'`);
  expect(JSON.stringify(row)).not.toContain('-zq9');
  expect(unseal(context.secretBox, row as never)?.whole).toMatchObject({
    auth: whole.auth,
    steps: whole.steps,
  });
});
