import { describe, expect, test } from 'vitest';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { networkSchema } from '../../server/model/monitor/network.js';
import { endpointOf } from '../../server/net/endpoint.js';
import { sendOnce } from '../../server/net/http/send-once.js';
import { proxyFor } from '../../server/net/proxy/choose.js';
import { makeCertificate } from '../support/certificates.js';
import { httpProxy, LOGIN, PASSWORD, socksProxy } from '../probe/proxies.js';
import {
  check,
  closedAddress,
  http2Target,
  httpTarget,
  redirectTo,
  reply,
  replyJson,
  replyStatus,
  tcpTarget,
} from '../probe/targets.js';

const ok = replyJson({ stock: 3 });
const root = makeCertificate({ name: 'root', days: 400 });
const leaf = makeCertificate({ issuer: root });
const shortLived = makeCertificate({ issuer: root, days: 2 });
const tls = { ca: root.cert };
const via = (proxy: string, more = {}) => ({ network: { deny: [], proxy, ...more } });
const reasonOf = async (...given: Parameters<typeof check>) => (await check(...given)).reason;

describe.each([
  ['an HTTP proxy', () => httpProxy(), () => httpProxy({ refusal: 403 })],
  [
    'an HTTPS proxy',
    () => httpProxy({ tls: shortLived }),
    () => httpProxy({ tls: shortLived, refusal: 403 }),
  ],
  ['a SOCKS5 proxy', () => socksProxy(), () => socksProxy({ refusal: 2 })],
])('through %s', (_, open, openRefusing) => {
  test('every protocol arrives, with no trace of the proxy’s password or certificate', async () => {
    const proxy = await open();
    const [plain, secured] = [await httpTarget(ok), await httpTarget(ok, { tls: leaf })];
    const monitors = [
      { url: plain.url },
      { url: secured.url },
      { url: (await http2Target(ok, leaf)).url },
      { url: (await http2Target(ok)).url, http: 2 as const },
    ];
    for (const monitor of monitors) {
      const result = await check({
        ...monitor,
        tls,
        proxy: proxy.url,
        as: ['json'],
        expect: [{ contains: 3 }],
      });
      expect(result).toMatchObject({ message: 'It answered 200 OK.', findings: [] });
    }
    expect(proxy.asked).toHaveLength(5);
    for (const { requests } of [plain, secured])
      expect(requests[0]!.headers).not.toHaveProperty('proxy-authorization');
  });

  test('a dead target is down, and a refusal or a wrong password is unknown', async () => {
    const [proxy, refusing, dead] = [(await open()).url, (await openRefusing()).url, await closedAddress()];
    for (const url of [`http://${dead}`, `https://${dead}`]) {
      expect(await check({ url, tls, proxy })).toMatchObject({ status: 'down', reason: 'connection' });
      expect(await check({ url, tls, proxy: refusing })).toMatchObject({
        status: 'unknown',
        reason: 'local',
      });
      expect(await reasonOf({ url, tls, proxy: proxy.replace('w0rd', 'word') })).toBe('local');
    }
  });

  test('the target’s own 403 and 503 are its own', async () => {
    const proxy = (await open()).url;
    for (const status of [403, 503])
      expect(await reasonOf({ url: (await httpTarget(replyStatus(status))).url, tls, proxy })).toBe('status');
  });
});

test('an http:// target is asked for in absolute form, and any other through a tunnel', async () => {
  const [proxy, { url, port }] = [await httpProxy(), await httpTarget(ok)];
  expect(await reasonOf({ url: `${url.replace('//', '//me:mine@')}/a?b=1#c` }, via(proxy.url))).toBeNull();
  expect(await reasonOf({ url: `tcp://localhost:${port}` }, via(proxy.url))).toBeNull();
  expect(proxy.asked).toEqual([`GET ${url}/a?b=1`, `CONNECT localhost:${port}`]);
});

test('a proxy that is dead, mute, untrusted or no proxy at all is nobody’s downtime', async () => {
  const { url } = await httpTarget(ok, { tls: leaf });
  const [dead, mute] = [await closedAddress(), (await tcpTarget()).address];
  const other = (await tcpTarget((socket) => socket.end('SSH-2.0-OpenSSH\r\n'))).address;
  const proxies = [
    `http://${dead}`,
    `socks5://${dead}`,
    'http://proxy.invalid',
    `http://${mute}`,
    `https://${mute}`,
    `socks5://${mute}`,
  ];
  proxies.push(`http://${other}`, `socks5://${other}`, (await httpProxy({ tls: leaf })).url);
  const reasons = proxies.map((proxy) => reasonOf({ url, tls, timeout: '300ms' }, via(proxy)));
  expect(await Promise.all(reasons)).toEqual(proxies.map(() => 'local'));
});

test('a proxy that works, and waits for the target, is a timeout', async () => {
  const { url: proxy, server } = await httpTarget(replyStatus(400));
  server.on('connect', () => {});
  expect(await reasonOf({ url: `https://${await closedAddress()}`, proxy, timeout: '1500ms' })).toBe(
    'timeout',
  );
});

test.each([
  [403, { 'x-squid-error': 'ERR_ACCESS_DENIED 0', via: '1.1 squid' }, 'local'],
  [503, { 'x-squid-error': 'ERR_CONNECT_FAIL 111', via: '1.1 squid' }, 'connection'],
  [500, { 'proxy-status': 'egress; error=dns_error' }, 'connection'],
  [403, { via: '1.1 squid' }, 'status'],
  [502, { via: '1.1 squid' }, 'status'],
])('a %i with %j is %s', async (status, headers, reason) => {
  const proxy = (await httpTarget(reply(null, '', headers, status))).url;
  expect(await reasonOf({ url: `http://${await closedAddress()}`, proxy })).toBe(reason);
});

test('the address rules judge the proxy, and the target at every hop', async () => {
  const [proxy, denied] = [await httpProxy(), await httpTarget(ok, { host: '127.0.0.2' })];
  const { url, port } = await httpTarget(redirectTo(denied.url));
  expect(await reasonOf({ url }, via(proxy.url, { deny: ['127.0.0.2'] }))).toBe('blocked');
  expect(await reasonOf({ url: denied.url }, via(proxy.url, { deny: ['127.0.0.1'] }))).toBe('blocked');
  expect(await reasonOf({ url: `http://shop.localhost:${port}` }, via(proxy.url, { deny: ['::1'] }))).toBe(
    'blocked',
  );
  expect([proxy.asked, denied.requests]).toEqual([[`GET ${url}/`], []]);
});

test('only network.proxy is handed a name that Nines cannot resolve', async () => {
  const url = `http://shop.invalid:${(await httpTarget(ok)).port}`;
  for (const proxy of [await httpProxy(), await socksProxy()]) {
    expect(await reasonOf({ url, proxy: proxy.url })).toBe('dns');
    expect(proxy.asked).toEqual([]);
    expect(await reasonOf({ url }, via(proxy.url))).toBeNull();
  }
});

test('noProxy and proxy: false go directly, and a monitor’s own proxy comes before both others', async () => {
  const [shared, own, { url }] = [await httpProxy(), await httpProxy(), await httpTarget(ok)];
  const excepted = via(shared.url, { noProxy: ['127.0.0.0/8'] });
  expect(await reasonOf({ url }, excepted)).toBeNull();
  expect(await reasonOf({ url, proxy: false }, via(shared.url))).toBeNull();
  expect(await reasonOf({ url, proxy: own.url }, excepted)).toBeNull();
  expect([shared.asked.length, own.asked.length]).toEqual([0, 1]);
});

test.each([
  ['example.com', ['https://example.com', 'http://a.EXAMPLE.com.'], ['http://badexample.com']],
  ['*.Example.com', ['http://a.example.com'], ['http://example.org']],
  ['.bücher.example', ['http://a.xn--bcher-kva.example'], []],
  ['example.com:443', ['https://example.com'], ['http://example.com']],
  ['10.0.0.0/8', ['tcp://10.1.2.3:1'], ['http://11.0.0.1', 'http://[::1]', 'http://10.example']],
  ['0:0::1', ['http://[::1]'], ['http://[::2]']],
  ['*', ['http://anything'], []],
])('the exception %s covers %j and not %j', (entry, direct, proxied) => {
  const network = networkSchema.parse({ proxy: 'http://proxy.invalid', noProxy: [entry] });
  expect([...direct, ...proxied].filter((url) => !proxyFor(endpointOf(new URL(url)), network))).toEqual(
    direct,
  );
});

test('a proxy’s password is masked where an answer repeats it', async () => {
  const echo = await httpTarget((request, response) =>
    response.writeHead(500).end(`${PASSWORD} ${request.headers['proxy-authorization']}`),
  );
  const [proxy, url] = [echo.url.replace('//', `//${LOGIN}`), `http://${await closedAddress()}`];
  for (const result of [await check({ url, proxy }), await check({ url }, via(proxy))])
    expect(result.variants[0]!.evidence!.response!.bodyStart).toBe('******** Basic ********');
});

test('a call to a channel goes through network.proxy', async () => {
  const [proxy, { url }] = [await httpProxy(), await httpTarget(ok)];
  const call = { url, headers: {}, body: '{}', timeoutMs: 5000 };
  expect(await sendOnce({ ...call, ...via(proxy.url) })).toMatchObject({ status: 200 });
  expect(proxy.asked).toEqual([`POST ${url}/`]);
  const refusing = await httpProxy({ refusal: 403 });
  expect(await sendOnce({ ...call, ...via(refusing.url) })).toMatchObject({
    answered: false,
    reason: 'local',
  });
});

test('a proxy that cannot reach the canary either has lost its uplink', async () => {
  const [proxy, url] = [await httpProxy(), `http://${await closedAddress()}`];
  expect(await reasonOf({ url }, via(proxy.url, { canary: url }))).toBe('local');
  expect(await reasonOf({ url }, via(proxy.url, { canary: (await httpTarget(ok)).url }))).toBe('connection');
  const refusing = await httpProxy({ refusal: 403 });
  expect(await reasonOf({ url, proxy: false }, via(refusing.url, { canary: url }))).toBe('refused');
});

test.each(['proxy:3128', 'socks4://proxy', 'http://proxy/file.pac', 'http://a:b/c@proxy', true])(
  '%s is refused as a proxy',
  (proxy) => {
    expect(monitorSchema.safeParse({ key: 'it', url: 'https://shop.test', proxy }).success).toBe(false);
  },
);
