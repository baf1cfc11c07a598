import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { configSchema } from '../../../server/model/service/config.js';
import { maskUrl } from '../../../server/model/secrets/secret-url.js';
import { monitorSchema } from '../../../server/model/monitor/monitor.js';
import { partSecrets } from '../../../server/model/secrets/secrets.js';
import { applyConfig } from '../../../server/operations/services/apply-config.js';
import { loadWebhooks, requireService } from '../../../server/store/services/services.js';
import { startApi, type TestApi } from '../../support/api.js';
import { query } from '../../support/database.js';
import { service, SERVICES, startShop, wholeMonitor } from './support.js';

let api: TestApi;
beforeAll(async () => {
  api = await startApi();
});

const TEST = '/api/v1/test-check';
const fieldsOf = ({ body }: { body: any }) => body.errors.map(({ field }: any) => field);
const put = (settings: any) =>
  api.editor.put(`${SERVICES}/${settings.key}/settings`, settings, { 'if-match': '*' });

/** Creates a service, and gives its settings as a client reads them. */
async function created(given: any) {
  expect((await api.editor.post(SERVICES, given)).status).toBe(201);
  return (await api.editor.get(`${SERVICES}/${given.key}/settings`)).body;
}

test.each([
  ['https://example.com/a b?page=2&keyword=tea', 'https://example.com/a b?page=2&keyword=tea'],
  ['https://ops:pw@example.com/', 'https://ops:********@example.com/'],
  ['https://a-token@example.com/', 'https://********@example.com/'],
  ['postgres://ops:pw@db.example.com/shop', 'postgres://ops:********@db.example.com/shop'],
  [
    'https://example.com/?apiKey=1&q=a+b&X-Amz-Signature=2',
    'https://example.com/?apiKey=********&q=a+b&X-Amz-Signature=********',
  ],
  ['https://example.com/v3/0123456789abcdef0123456789abcdef/a', 'https://example.com/v3/********/a'],
  ['https://example.com/?appid=0123456789abcdef0123456789abcdef', 'https://example.com/?appid=********'],
])('%s is shown as %s', (url, shown) => {
  expect(maskUrl(url)).toBe(shown);
});

test('a certificate is shown, unless its file holds the key too', () => {
  const [ca, both] = [
    '-----BEGIN CERTIFICATE-----',
    '-----BEGIN CERTIFICATE-----\n-----BEGIN PRIVATE KEY-----',
  ];
  const monitor = { key: 'home', interval: '1m', timeout: '10s', tls: { ca, cert: both, key: both } };
  expect(partSecrets(monitorSchema, monitor).masked.tls).toEqual({ ca, cert: '********', key: '********' });
});

test('no spelling of a hidden text shows in a masked URL', () => {
  const characters = fc.string({ unit: fc.constantFrom(...'ab/?#&=%+ \'"{`é\\'), maxLength: 6 });
  const places = fc.constantFrom(
    'https://example.com/x/@/y',
    'https://example.com/?q=@&r=1',
    'https://example.com/#@',
  );
  fc.assert(
    fc.property(characters, places, (middle, place) => {
      const secret = `HEAD${middle}TAIL`;
      expect(
        maskUrl(
          place.replace('@', () => secret),
          [secret],
        ),
      ).not.toMatch(/HEAD|TAIL/);
    }),
  );
});

test('no secret is in an answer or in the database, and all of them outlive a round trip', async () => {
  const monitor = {
    url: 'https://ops:SECRET1@example.com/?token=SECRET2',
    method: 'POST',
    headers: { 'X-Tenant': 'SECRET3', 'Content-Type': 'application/json' },
    body: '{"login":{"password":"SECRET4"}}',
  };
  const webhooks = [{ url: 'https://chat.example.com/hooks/SECRET5', secret: 'SECRET6' }];
  const given = service('kept', monitor, { webhooks });
  given.monitors.push({
    key: 'basic',
    url: 'https://example.com/',
    auth: { basic: { username: 'ops', password: 'SECRET7' } },
  });
  const settings = await created(given);
  expect(settings.monitors[0].headers).toEqual({
    'X-Tenant': '********',
    'Content-Type': 'application/json',
  });

  const saved = await put({ ...settings, name: 'Renamed' });
  const tables = await Promise.all(
    ['services', 'monitors'].map((table) => query(api.databaseUrl, `SELECT * FROM ${table}`)),
  );
  const answers = [
    saved,
    await api.viewer.get(`${SERVICES}/kept/monitors`),
    await api.admin.get('/api/v1/audit'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
  expect(JSON.stringify([settings, tables, answers.map(({ text }) => text)])).not.toMatch(/SECRET\d/);
  expect(await wholeMonitor(api.context, 'kept')).toMatchObject(monitor);
});

test('the path and query may change around a mask', async () => {
  const settings = await created(
    service('moved', { url: 'https://ops:pw@example.com/v1/AAHk3vvXcT7mQp2LrN8sWd5Y?page=1&token=a%2Bb' }),
  );
  settings.monitors[0].url = 'https://ops:********@example.com/v2/********?token=********&page=2';
  await put(settings);
  expect((await wholeMonitor(api.context, 'moved'))?.url).toBe(
    'https://ops:pw@example.com/v2/AAHk3vvXcT7mQp2LrN8sWd5Y?token=a%2Bb&page=2',
  );
});

test('a mask is refused once the scheme, host or port has changed', async () => {
  const settings = await created(
    service('bound', { url: 'https://example.com/?key=k', auth: { bearer: 'token' } }),
  );
  const others = [
    'http://example.com',
    'https://example.com:8443',
    'https://example.org',
    'https://example.org\\@example.com',
  ];
  for (const origin of others) {
    const answer = await put({
      ...settings,
      monitors: [{ ...settings.monitors[0], url: `${origin}/?key=********` }],
    });
    expect(fieldsOf(answer)).toEqual(['monitors[0].url', 'monitors[0].auth.bearer']);
  }
  const rehosted = { ...settings.monitors[0], headers: { Host: 'example.org' } };
  expect((await put({ ...settings, monitors: [rehosted] })).status).toBe(422);
  const database = await created(service('database', { url: 'postgres://ops:pw@db.example.com/shop' }));
  database.monitors[0].url = 'postgres://ops:********@db.example.org/shop';
  expect(fieldsOf(await put(database))).toEqual(['monitors[0].url']);
});

test('removing one webhook leaves the other on the same host its own URL and secret', async () => {
  const webhooks = ['first', 'second'].map((name) => ({
    url: `https://chat.example.com/${name}`,
    secret: name,
  }));
  const settings = await created(service('hooked', {}, { webhooks }));
  const saved = (await put({ ...settings, webhooks: settings.webhooks.slice(1) })).body;
  const { id } = await requireService(api.context.db, 'hooked');
  expect(await loadWebhooks(api.context.db, api.context.secretBox, id)).toEqual([webhooks[1]]);

  const elsewhere = await put({ ...saved, webhooks: [{ url: 'https://example.org/', secret: '********' }] });
  expect(fieldsOf(elsewhere)).toEqual(['webhooks[0].secret']);
});

test('a test uses the stored token for its own origin only', async () => {
  const [shop, other] = [await startShop(), await startShop()];
  const { monitors } = await created(
    service('tested', { url: `${shop.origin}/private`, auth: { bearer: shop.token } }),
  );
  const testAt = (url: string) =>
    api.editor.post(TEST, { service: 'tested', monitor: { ...monitors[0], url } });
  expect((await testAt(`${shop.origin}/private/orders`)).body.status).toBe('up');
  expect(fieldsOf(await testAt(`${other.origin}/private`))).toEqual(['monitor.auth.bearer']);
  expect(other.requests).toEqual([]);
  expect(await api.context.db.check.count()).toBe(0);
});

test('a monitor of the file lends its token only to a test of itself', async () => {
  const shop = await startShop();
  const filed = service('filed', { url: `${shop.origin}/private`, auth: { bearer: shop.token } });
  await applyConfig(api.context, configSchema.parse({ services: [filed] }), null);
  const [monitor] = (await api.editor.get(`${SERVICES}/filed/settings`)).body.monitors;
  expect((await api.editor.post(TEST, { service: 'filed', monitor })).body.status).toBe('up');
  expect(
    (await api.editor.post(TEST, { service: 'filed', monitor: { ...monitor, method: 'DELETE' } })).status,
  ).toBe(422);
});

test('discovery proposes the types on offer, and it and a test obey network.deny', async () => {
  const shop = await startShop();
  const url = `${shop.origin}/products`;
  expect((await api.editor.post('/api/v1/discovery', { url })).body.proposal.as).toEqual(['json', 'xml']);

  shop.requests.length = 0;
  await applyConfig(api.context, configSchema.parse({ network: { deny: ['127.0.0.0/8'] } }), null);
  expect((await api.editor.post('/api/v1/discovery', { url })).body.check.reason).toBe('blocked');
  expect((await api.editor.post(TEST, { monitor: { key: 'home', url } })).body.reason).toBe('blocked');
  expect(shop.requests).toEqual([]);
});
