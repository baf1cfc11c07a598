import { expect, test } from 'vitest';
import { isDenied } from '../../server/net/address-rules.js';
import { fullNamesOf, parseHosts, parseSearchRules } from '../../server/net/system-names.js';
import { dnsServer } from '../probe/dns-server.js';
import { httpProxy, socksProxy } from '../probe/proxies.js';
import {
  check,
  checkAnswer,
  closedAddress,
  httpTarget,
  never,
  redirectTo,
  replyJson,
  replyStatus,
  tcpTarget,
} from '../probe/targets.js';

const ok = replyJson({});
const LOCAL = { status: 'unknown', reason: 'local' };

test.each([
  ['169.254.0.1', true],
  ['::ffff:a9fe:1', true],
  ['64:ff9b::a9fe:1', true],
  ['fe80::1%eth0', true],
  ['10.20.3.4', true],
  ['::ffff:10.20.3.4', true],
  ['0.0.0.0', true],
  ['10.21.0.1', false],
  ['192.168.0.1', false],
  ['fd00::1', false],
])('whether %s is denied is %s', (address, denied) => {
  expect(isDenied(address, { deny: ['10.20.0.0/16', '127.0.0.1'] })).toBe(denied);
});

test('a denied address is never connected to, however it is reached', async () => {
  const denied = await httpTarget(ok, { host: '127.0.0.2' });
  const network = { ...(await dnsServer(() => ['127.0.0.2'])), deny: ['127.0.0.2/31'] };
  const hosts = [
    'http://shop.test',
    'http://0x7f000002',
    'http://[::ffff:127.0.0.2]',
    'tcp://127.2',
    'postgres://shop.test',
  ];
  const urls = [
    ...hosts.map((host) => `${host}:${denied.port}`),
    (await httpTarget(redirectTo(denied.url))).url,
  ];
  for (const url of urls)
    expect(await check({ url }, { network }), url).toMatchObject({ status: 'unknown', reason: 'blocked' });
  expect(denied.sockets).toEqual([]);
});

test('every check resolves the name anew, whatever its time to live', async () => {
  const old = await httpTarget(ok);
  await httpTarget(replyStatus(500), { host: '127.0.0.3', port: old.port });
  let address = '127.0.0.1';
  const network = await dnsServer(() => [address]);
  const url = `http://shop.test:${old.port}`;
  expect((await check({ url }, { network })).reason).toBeNull();
  address = '127.0.0.3';
  expect((await check({ url }, { network })).reason).toBe('status');
});

test('IPv6 falls back to IPv4, also when the resolver never answers for IPv6', async () => {
  const url = `http://shop.test:${(await httpTarget(ok)).port}`;
  const both = await dnsServer(() => ['::1', '127.0.0.1']);
  const halfDeaf = await dnsServer((_, wantsIpv6) => (wantsIpv6 ? 'silent' : ['127.0.0.1']));
  for (const network of [both, halfDeaf]) expect((await check({ url }, { network })).status).toBe('up');
});

test.each([
  ['does not exist', 'absent', 'absent', 'dns'],
  ['has no address', [], [], 'dns'],
  ['alone makes the resolver fail', 'fails', [], 'dns'],
  ['makes the resolver fail, as do all others', 'fails', 'fails', 'local'],
  ['is refused, as are all others', 'refuses', 'refuses', 'local'],
] as const)('a name that %s has its own reason', async (_, own, others, reason) => {
  const network = await dnsServer((name) => (name === 'shop.test' ? own : others) as 'fails');
  expect((await check({ url: 'http://shop.test' }, { network })).reason).toBe(reason);
});

test('names that hang are unknown, and hold up no other name', async () => {
  const { port } = await httpTarget(ok);
  const network = await dnsServer((name) => (name === 'shop.test' ? ['127.0.0.1'] : 'silent'));
  const hanging = Array.from({ length: 20 }, (_, n) =>
    check({ url: `http://hang${n}.test`, timeout: '1s' }, { network }),
  );
  const others = Promise.all(
    ['shop.test', 'localhost'].map((host) => check({ url: `http://${host}:${port}` }, { network })),
  );
  expect(await Promise.race([others, ...hanging])).toMatchObject([{ status: 'up' }, { status: 'up' }]);
  for (const result of await Promise.all(hanging)) expect(result).toMatchObject(LOCAL);
});

test('the hosts file and search domains are read as the system reads them', () => {
  const hosts = parseHosts('10.0.0.1\tDB db.lan # main\r\n#10.0.0.2 old\n::1 db');
  expect(Object.fromEntries(hosts)).toEqual({ db: ['10.0.0.1', '::1'], 'db.lan': ['10.0.0.1'] });
  const rules = parseSearchRules('search a.test b.test\noptions ndots:2 edns0');
  expect(fullNamesOf('db.shop', rules)).toEqual(['db.shop.a.test', 'db.shop.b.test', 'db.shop']);
  expect(fullNamesOf('x.db.shop', rules)[0]).toBe('x.db.shop');
  expect(fullNamesOf('db.', rules)).toEqual(['db.']);
});

test('a failure to connect is unknown only while the canary fails too', async () => {
  const url = `http://${await closedAddress()}`;
  const lost = { network: { deny: [], canary: `http://${await closedAddress()}` } };
  const sound = { network: { deny: [], canary: (await httpTarget(ok)).url } };
  expect(await check({ url }, lost)).toMatchObject(LOCAL);
  expect((await check({ url }, sound)).reason).toBe('refused');
  expect((await checkAnswer(replyStatus(500), {}, lost)).reason).toBe('status');
});

test('a stall of over a second excuses a check that failed during it, and no other', async () => {
  const [silent, sound] = [await httpTarget(never), await httpTarget(ok)];
  const checks = [check({ url: silent.url, timeout: '100ms' }), check({ url: sound.url })];
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1050);
  expect(await Promise.all(checks)).toMatchObject([LOCAL, { status: 'up' }]);
  expect((await checkAnswer(replyStatus(500))).reason).toBe('status');
});

test('tcp is up when it connects', async () => {
  expect((await check({ url: `tcp://${(await tcpTarget()).address}` })).status).toBe('up');
  expect((await check({ url: `tcp://${await closedAddress()}` })).reason).toBe('refused');
});

test('postgres is up when SELECT 1 answers, and not when it merely listens', async () => {
  const url = new URL(process.env.TEST_POSTGRES_URL!);
  url.search = '';
  expect(await check({ url: url.href })).toMatchObject({ status: 'up', message: 'SELECT 1 answered.' });
  expect((await check({ url: `${url.href}?sslmode=require` })).reason).toBe('tls');
  expect((await check({ url: `${url.href}?sslrootcert=system` })).reason).toBe('tls');
  expect((await check({ url: `${url.href}?channel_binding=require` })).message).toContain('channel binding');
  for (const { url: proxy } of [await httpProxy(), await socksProxy()])
    expect((await check({ url: url.href, proxy })).message).toBe('SELECT 1 answered.');
  url.pathname = '/nowhere';
  expect((await check({ url: `${url.href}?sslmode=allow&dbname=postgres` })).status).toBe('up');
  expect(await check({ url: url.href })).toMatchObject({
    status: 'down',
    message: expect.stringContaining('"nowhere" does not exist'),
  });
  for (const mode of ['prefer', 'disable']) {
    const [silent, rude] = [
      await tcpTarget(),
      await tcpTarget((socket) => socket.resume().end('-ERR unknown command\r\n')),
    ];
    expect(
      (await check({ url: `postgres://${silent.address}?sslmode=${mode}`, timeout: '100ms' })).reason,
    ).toBe('timeout');
    expect((await check({ url: `postgres://${rude.address}?sslmode=${mode}` })).reason).toBe('connection');
  }
});

test('a heartbeat is unknown until its first call, and late after its period and grace', async () => {
  const heartbeat = { every: '1h', grace: '5m' };
  const after = (ms: number) => check({ heartbeat }, { lastHeartbeatAt: 0, now: () => ms });
  expect((await check({ heartbeat })).status).toBe('unknown');
  expect((await after(3_900_000)).status).toBe('up');
  expect(await after(3_900_001)).toMatchObject({ status: 'down', reason: 'late' });
});
