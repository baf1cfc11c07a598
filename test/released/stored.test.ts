// What users stored with any release opens, whole, in this one.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readConfig } from '../../server/operations/services/read-config.js';
import type { Context } from '../../server/operations/context.js';
import { deliveriesDone, deliverOutbox } from '../../server/operations/outbox/deliver.js';
import { applyConfig } from '../../server/operations/services/apply-config.js';
import { restoreBackup } from '../../server/store/backup/restore.js';
import { openDatabase } from '../../server/store/db/database.js';
import { migrateQueue } from '../../server/store/monitoring/queue-runner.js';
import { loadMonitors, loadWebhooks } from '../../server/store/services/services.js';
import { type ApiClient, apiClient, serveApp } from '../support/api.js';
import { createDatabase, testContext } from '../support/database.js';
import { promisedOf, valuesOf } from './answers.js';
import { metricsOf } from './listings.js';
import { RELEASES } from './releases.js';

describe.each(RELEASES)('a backup from $version', ({ backup, stored, surface }) => {
  let context: Context;
  let api: ApiClient;
  let anonymous: ApiClient;
  const read = (path: string) => api.get(`/api/v1/${path}`);

  beforeAll(async () => {
    const databaseUrl = await createDatabase({ migrated: false });
    await restoreBackup(databaseUrl, backup);
    const database = openDatabase(databaseUrl);
    await migrateQueue(database.pool).finally(() => database.close());
    const env = { NINES_SECRET_KEY: stored.secretKey };
    ({ context } = await testContext({ databaseUrl, at: stored.at, env }));
    const served = await serveApp(context);
    anonymous = served.anonymous;
    api = apiClient(served.origin, { authorization: `Bearer ${stored.token}` });
  });

  test('gives the same answers and exports, to which fields may be added', async () => {
    for (const [path, answer] of Object.entries(stored.answers)) {
      const { body, text } = await read(path);
      if (typeof answer !== 'string') expect.soft(body, path).toMatchObject(promisedOf(answer));
      else expect.soft(valuesOf(path, text), path).toEqual(expect.arrayContaining(valuesOf(path, answer)));
    }
  });

  test('owes 10% of the fee for an hour down, of which ten minutes were a third party’s', async () => {
    expect((await read('services/shop/periods/2026-06')).body).toMatchObject({
      downSeconds: 50 * 60,
      excludedSeconds: 10 * 60,
      upSeconds: (30 * 24 - 1) * 3600,
      creditAmount: 1200,
    });
    expect((await read('services/shop/periods/2026-06/statement.html')).text).toContain('1,200');
    expect((await read('services/office/periods/2026-06/statement.pdf')).text).toMatch(/^%PDF/);
  });

  test('has every metric, with its type and labels', async () => {
    const current = metricsOf((await api.get('/metrics')).text);
    expect(current).toContain('nines_service_up{service}');
    // Node's own metrics differ between systems.
    const released = surface.metrics.filter((line: string) => /^nines_|^nodejs_\w+_total$/.test(line));
    expect(released.filter((line: string) => !current.includes(line))).toEqual([]);
  });

  test('has every secret, and shows none', async () => {
    const { db, secretBox } = context;
    const ids = stored.secrets.monitors.map(({ id }: { id: number }) => id);
    const monitors = await loadMonitors(db, secretBox, ids);
    for (const released of stored.secrets.monitors) {
      expect(monitors.find(({ id }) => id === released.id)).toMatchObject(released);
    }
    expect(JSON.stringify(monitors)).toContain('sesame-open');
    for (const [id, webhooks] of Object.entries(stored.secrets.webhooks)) {
      expect(await loadWebhooks(db, secretBox, Number(id))).toMatchObject(webhooks as object);
    }
    for (const key of ['shop', 'office', 'filed']) {
      const { text } = await read(`services/${key}/settings`);
      expect(text).not.toMatch(/sesame|a-\w+-(secret|password)|a-secret-path|PRIVATE KEY/);
    }
  });

  test('keeps its passwords, invitations and heartbeat URLs', async () => {
    expect((await anonymous.post('/api/v1/session', stored.signIn)).status).toBe(200);
    const token = new URL(stored.invitation.link).hash.slice(1);
    expect((await anonymous.post('/api/v1/links/lookup', { token })).text).toContain('new@example.com');
    expect((await anonymous.post(new URL(stored.heartbeat.url).pathname)).status).toBeLessThan(300);
  });

  test('takes back the settings that the release gave, and its config file', async () => {
    for (const path of ['services/shop/settings', 'services/office/settings']) {
      const saved = await api.put(`/api/v1/${path}`, stored.answers[path], { 'if-match': '*' });
      expect(saved.body).toMatchObject(stored.answers[path]);
    }
    const config = await readConfig(join(import.meta.dirname, 'nines.yaml'), { WORD: 'a-file-secret' });
    await applyConfig(context, config, null);
    const path = 'services/filed/settings';
    expect((await read(path)).body).toMatchObject(stored.answers[path]);
  });

  test('delivers the mail that was waiting', async () => {
    const waitingIn = ({ messages }: { messages: { channel: string; status: string }[] }) =>
      messages.filter(({ channel, status }) => channel === 'mail' && status === 'waiting');
    expect(waitingIn(stored.answers.outbox)).not.toEqual([]);
    await deliverOutbox(context);
    await deliveriesDone(context);
    const { body } = await read('outbox');
    expect(waitingIn(body)).toEqual([]);
    expect(JSON.stringify(body)).toContain('Λαϊκή shop (synthetic) is down');
  });
});
