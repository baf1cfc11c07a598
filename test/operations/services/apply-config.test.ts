import { expect, test } from 'vitest';
import { readConfig } from '../../../server/operations/services/read-config.js';
import type { Context } from '../../../server/operations/context.js';
import { applyConfig } from '../../../server/operations/services/apply-config.js';
import { createService } from '../../../server/operations/services/create.js';
import { readServiceSettings } from '../../../server/operations/services/read-settings.js';
import { switchService } from '../../../server/operations/services/switch.js';
import { findUnreadableSecrets } from '../../../server/operations/services/unreadable-secrets.js';
import { listServices, requireService } from '../../../server/store/services/services.js';
import { readNetwork, readSettings } from '../../../server/store/services/settings.js';
import { testContext } from '../../support/database.js';
import { scratchFile } from '../../support/files.js';
import { seedIntervals } from '../../support/records.js';
import { monitorRows, service, wholeMonitor } from './support.js';

const ADMIN = { name: 'Admin', role: 'admin' } as const;
const builtin = (port: number) => service('nines', { url: `http://127.0.0.1:${port}/` });
const keysOf = async ({ db }: Context) => (await listServices(db)).map(({ key }) => key);

async function apply(context: Context, file: object | string, env = {}) {
  await applyConfig(context, await readConfig(scratchFile('nines.yaml', file), env), builtin(1));
}

test('a service that leaves the file is archived, and comes back with its history', async () => {
  const { context, clock } = await testContext({ at: '2026-06-15T12:00:00Z' });
  await apply(context, { services: [service('blog'), service('shop')] });
  const id = await seedIntervals(context, 'shop', [{ status: 'up', start: '2026-06-15T11:00:00Z' }]);
  clock.advance(5000);

  await apply(context, { services: [service('blog')] });
  expect(await keysOf(context)).toEqual(['blog']);
  expect(await monitorRows(context, 'shop')).toMatchObject([{ id, active: false }]);

  await apply(context, { services: [service('blog'), service('shop', { interval: '5s' })] });
  expect(await monitorRows(context, 'shop')).toMatchObject([{ id, active: true, intervalMs: 5000 }]);
  expect(await context.db.monitorInterval.findMany()).toMatchObject([
    { monitorId: id, endAt: new Date('2026-06-15T12:00:05Z') },
  ]);
});

test('only what changed is written again, secrets included', async () => {
  const { context } = await testContext();
  const shop = service(
    'shop',
    { auth: { bearer: '${TOKEN}' }, headers: { b: '1', a: '2' } },
    { webhooks: [{ url: 'https://example.com/hook' }] },
  );
  shop.monitors.push({ key: 'other', url: 'tcp://127.0.0.1:9' });
  const versions = async () =>
    [await requireService(context.db, 'shop'), ...(await monitorRows(context, 'shop'))].map(
      ({ version }) => version,
    );

  await apply(context, { services: [shop] }, { TOKEN: 'first' });
  await apply(context, { services: [shop] }, { TOKEN: 'first' });
  expect(await versions()).toEqual([1, 1, 1]);

  await apply(context, { services: [shop] }, { TOKEN: 'second' });
  expect(await versions()).toEqual([2, 2, 1]);
  expect((await wholeMonitor(context, 'shop'))?.auth).toEqual({ bearer: 'second' });
});

test('two servers that start at once write each service once', async () => {
  const { context, databaseUrl } = await testContext();
  const other = await testContext({ databaseUrl });
  const file = { services: ['a', 'b', 'c'].map((key) => service(key, { auth: { bearer: 'secret' } })) };
  await Promise.all([apply(context, file), apply(other.context, file)]);
  expect((await listServices(context.db)).map(({ version }) => version)).toEqual([1, 1, 1]);
  expect(await context.db.monitor.count()).toBe(3);
});

test('a start with no file, or an empty one, leaves the services and settings of the last one', async () => {
  const { context } = await testContext();
  await apply(context, { alerts: { gather: '5m' }, services: [service('shop')] });
  await applyConfig(context, null, builtin(1));
  await apply(context, '');
  expect(await keysOf(context)).toEqual(['shop']);
  expect((await readSettings(context.db)).alerts.gather).toBe('5m');
});

test('the password of network.proxy is stored encrypted, and given to whatever connects', async () => {
  const { context } = await testContext();
  await apply(context, { network: { proxy: 'http://ops:${WORD}@proxy.invalid:3128' } }, { WORD: 'hunter2' });
  expect(JSON.stringify(await context.db.setting.findMany())).not.toContain('hunter2');
  expect((await readNetwork(context)).proxy).toBe('http://ops:hunter2@proxy.invalid:3128');
});

test('the file takes over a key from the dashboard, which gets it back by restoring it', async () => {
  const { context } = await testContext();
  const { id } = await createService(context, ADMIN, service('shop'));
  await createService(context, ADMIN, service('blog'));
  await apply(context, { services: [service('shop', {}, { name: 'From the file' })] });
  expect(await listServices(context.db)).toMatchObject([
    { source: 'api' },
    { id, source: 'file', name: 'From the file' },
  ]);
  expect(await context.db.auditEntry.findMany({ where: { actor: 'Config file' } })).toMatchObject([
    { subject: 'shop' },
  ]);
  await expect(switchService(context, ADMIN, { key: 'shop' }, 'pause')).rejects.toThrow(
    'set in the config file',
  );

  await apply(context, { services: [] });
  await switchService(context, ADMIN, { key: 'shop' }, 'restore');
  await apply(context, { services: [] });
  expect(await requireService(context.db, 'shop')).toMatchObject({ id, source: 'api', archivedAt: null });
});

test('the built-in service follows the port, and stays archived once the user has archived it', async () => {
  const { context } = await testContext();
  await applyConfig(context, null, builtin(1001));
  await createService(context, ADMIN, service('shop'));
  await applyConfig(context, null, builtin(1002));
  expect(await keysOf(context)).toEqual(['nines', 'shop']);
  expect((await wholeMonitor(context, 'nines'))?.url).toBe('http://127.0.0.1:1002/');

  await switchService(context, ADMIN, { key: 'nines' }, 'archive');
  await applyConfig(context, null, builtin(1003));
  expect(await keysOf(context)).toEqual(['shop']);
});

test('the built-in service retires when a file first brings services, and can be restored for good', async () => {
  const { context } = await testContext();
  await apply(context, { alerts: { gather: '5m' } });
  expect(await keysOf(context)).toEqual(['nines']);
  await apply(context, { services: [service('shop')] });
  expect(await keysOf(context)).toEqual(['shop']);

  await switchService(context, ADMIN, { key: 'nines' }, 'restore');
  await apply(context, { services: [service('shop')] });
  expect(await keysOf(context)).toEqual(['nines', 'shop']);
});

test('what came from a variable is masked, but for the host', async () => {
  const { context } = await testContext();
  const monitor = {
    url: '${BASE}/bot${BOT}/status',
    method: 'POST',
    body: 'id ${BOT}',
    expect: [{ contains: '${BOT}' }],
  };
  await apply(
    context,
    { services: [service('shop', monitor)] },
    { BASE: 'https://example.com', BOT: 'sésame ouvre' },
  );
  expect((await readServiceSettings(context, 'shop')).settings.monitors[0]).toMatchObject({
    url: 'https://example.com/bot********/status',
    body: '********',
    expect: [{ contains: '********' }],
  });
  expect((await wholeMonitor(context, 'shop'))?.url).toBe('https://example.com/botsésame ouvre/status');
});

test('under another key, the file seals its secrets anew and those of the dashboard are named', async () => {
  const { context, databaseUrl } = await testContext();
  const file = { services: [service('blog', { auth: { bearer: 'blog-token' } })] };
  await apply(context, file);
  await createService(
    context,
    ADMIN,
    service('shop', { auth: { bearer: 'shop-token' } }, { webhooks: [{ url: 'https://example.com/hook' }] }),
  );
  expect(await findUnreadableSecrets(context)).toEqual([]);

  const rekeyed = (await testContext({ databaseUrl, env: { NINES_SECRET_KEY: 'another-key-altogether' } }))
    .context;
  await apply(rekeyed, file);
  expect(await findUnreadableSecrets(rekeyed)).toEqual([
    'service shop: webhooks[0].url',
    'service shop, monitor home: auth.bearer',
  ]);
  expect(await wholeMonitor(rekeyed, 'shop')).toBeNull();

  // Pausing needs no secret, and must not lose those that the right key can still open.
  await switchService(rekeyed, ADMIN, { key: 'shop' }, 'pause');
  expect((await wholeMonitor(context, 'shop'))?.auth).toEqual({ bearer: 'shop-token' });
});
