import type { RequestListener, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { brotliCompressSync, createGzip, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sendOnce } from '../../server/net/http/send-once.js';
import {
  byPath,
  check,
  checkAnswer,
  closedAddress,
  httpTarget,
  never,
  redirectTo,
  reply,
  replyJson,
  replyStatus,
  tcpTarget,
  verdictOn,
} from '../probe/targets.js';

const ok = replyJson({});

function pour(into: NodeJS.WritableStream): void {
  const fill = () => {
    while (into.write(Buffer.alloc(65_536, ' ')));
  };
  into.on('drain', fill);
  fill();
}

test('a port where nobody listens is refused', async () => {
  expect(await check({ url: `http://${await closedAddress()}` })).toMatchObject({
    status: 'down',
    reason: 'refused',
  });
});

test.each([
  ['before the answer', ''],
  ['within the headers', 'HTTP/1.1 200 OK\r\nContent-'],
  ['within the body', 'HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\nshort'],
  ['between chunks', 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n'],
  ['within a compressed body', 'HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Length: 99\r\n\r\n\x1f'],
  ['after another protocol’s greeting', 'SSH-2.0-OpenSSH\r\n'],
])('a line that breaks %s is a failed connection', async (_, said) => {
  const { address } = await tcpTarget((socket) => socket.once('data', () => socket.end(said)));
  expect((await check({ url: `http://${address}` })).reason).toBe('connection');
});

test.each([
  ['HTTP/1.0 with no length', 'HTTP/1.0 200 OK\r\n\r\nhello', null],
  [
    'an upgrade that nobody asked for',
    'HTTP/1.1 101 Switching\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n',
    'status',
  ],
])('an answer with %s is read as a browser reads it', async (_, said, reason) => {
  const { address } = await tcpTarget((socket) => socket.once('data', () => socket.end(said)));
  expect((await check({ url: `http://${address}`, expect: [{ equals: 'hello' }] })).reason).toBe(reason);
});

test.each<[string, RequestListener]>([
  ['no answer', never],
  ['a body that never ends', (_, response) => response.write('.')],
  [
    'a compressed body that never ends',
    (_, response) => response.setHeader('content-encoding', 'gzip').write(gzipSync('a').subarray(0, 12)),
  ],
  [
    'redirects that are each in time',
    (request, response) => setTimeout(redirectTo('/'), 60, request, response),
  ],
])('%s is a timeout', async (_, answer) => {
  expect(await verdictOn(answer, { timeout: '200ms' })).toBe('timeout');
});

test('a wrong status is the reason, even if its body never ends', async () => {
  const { reason, variants } = await checkAnswer((_, response) => response.writeHead(503).write('busy'));
  expect([reason, variants[0]!.evidence!.response!.bodyStart]).toEqual(['status', 'busy']);
});

test('status takes numbers and ranges', async () => {
  const verdicts = [200, 204, 401, 406].map((code) =>
    verdictOn(replyStatus(code), { status: ['201-299', 401] }),
  );
  expect(await Promise.all(verdicts)).toEqual(['status', 'up', 'up', 'media-type']);
});

test('a slow answer is down, and its time is split into phases that add up', async () => {
  const result = await checkAnswer((request, response) => setTimeout(ok, 60, request, response), {
    slowerThan: '20ms',
  });
  const timings = result.variants[0]!.timings!;
  expect(result.reason).toBe('slow');
  expect(timings.firstByteMs).toBeGreaterThan(50);
  expect(Object.values(timings).reduce((sum, ms) => sum + ms)).toBeCloseTo(result.durationMs);
});

test('variants are asked at the same time, each on a connection of its own', async () => {
  const waiting: ServerResponse[] = [];
  const target = await httpTarget(
    (_, response) => waiting.push(response) === 3 && waiting.forEach((one) => one.end()),
  );
  expect((await check({ url: target.url, languages: ['en', 'de', 'fr'] })).status).toBe('up');
  expect(target.sockets).toHaveLength(3);
});

test('maxBody counts decompressed bytes, and only fails a body that must be judged', async () => {
  const answer = reply('application/json', gzipSync(`[${' '.repeat(998)}]`), { 'content-encoding': 'gzip' });
  expect(await verdictOn(answer, { as: ['json'], maxBody: '1KB' })).toBe('up');
  expect(await verdictOn(answer, { as: ['json'], maxBody: '999B' })).toBe('too-large');
  expect(await verdictOn(answer, { maxBody: '10B', expect: [{ contains: '[' }] })).toBe('too-large');
  expect(await verdictOn(answer, { maxBody: '10B', expect: [{ header: 'date', exists: true }] })).toBe('up');
});

test('an endless body that need not be judged is cut off, compressed or not', async () => {
  expect(
    await verdictOn((_, response) => pour(response.setHeader('content-type', 'text/plain')), {
      as: ['text'],
    }),
  ).toBe('up');
  const compressed: RequestListener = (_, response) => {
    const gzip = createGzip();
    gzip.pipe(response.setHeader('content-encoding', 'gzip').on('close', () => gzip.destroy()));
    pour(gzip);
  };
  expect(await verdictOn(compressed, { maxBody: '1MB' })).toBe('up');
});

test.each<[string, (body: string) => Buffer]>([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['Deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, br', (body) => brotliCompressSync(gzipSync(body))],
])('%s is decoded', async (coding, compress) => {
  const bytes = compress('fresh tea '.repeat(20));
  const headers = { 'content-encoding': coding };
  expect(await verdictOn(reply(null, bytes, headers), { expect: [{ contains: 'tea fresh' }] })).toBe('up');
});

const latin = (body: string) => Buffer.from(body, 'latin1');

test.each([
  ['its mark before its charset', 'text/plain; charset=latin1', Buffer.from('\ufeff€', 'utf16le')],
  ['a big-endian mark', 'text/plain', Buffer.from('\ufeff€', 'utf16le').swap16()],
  ['its charset, as browsers take it', 'text/plain; charset="ISO-8859-1"', latin('\x80')],
  [
    'its charset before its declaration',
    'text/xml; charset=utf-8',
    '<?xml version="1.0" encoding="koi8-r"?><a>€</a>',
  ],
  ['its XML declaration', 'text/xml', latin('<?xml version="1.0" encoding="ISO-8859-15"?><a>\xa4</a>')],
  ['its meta tag', 'text/html', latin('<meta charset=windows-1251>\x88')],
  ['UTF-8 when its charset is unknown', 'text/html; charset=nonsense', '€'],
])('text is decoded by %s', async (_, type, body) => {
  expect(await verdictOn(reply(type, body), { expect: [{ contains: '€' }] })).toBe('up');
});

test('ten redirects are followed, and not eleven', async () => {
  const { url } = await httpTarget((request, response) =>
    (request.url === '/0' ? ok : redirectTo(String(Number(request.url!.slice(1)) - 1)))(request, response),
  );
  expect((await check({ url: `${url}/10` })).reason).toBeNull();
  expect((await check({ url: `${url}/11` })).reason).toBe('redirect');
});

test.each(['ftp://127.0.0.1/', 'data:,hi', 'http://'])('a redirect to %s fails', async (location) => {
  expect(await verdictOn(redirectTo(location))).toBe('redirect');
});

test('a redirect is the answer if its status is listed by number, or it has no Location', async () => {
  const answer = byPath({ '/': redirectTo('/gone', 301) });
  expect(await verdictOn(answer, { status: [301] })).toBe('up');
  expect(await verdictOn(answer, { status: ['200-399'] })).toBe('status');
  expect(await verdictOn(replyStatus(302))).toBe('status');
});

test('redirects: false judges the first answer', async () => {
  const answer = byPath({ '/': redirectTo('/next'), '/next': ok });
  expect(await verdictOn(answer, { redirects: false })).toBe('status');
  const fields = { redirects: false, status: ['200-399'], expect: [{ header: 'location', equals: '/next' }] };
  expect(await verdictOn(answer, fields)).toBe('up');
});

test.each([
  [301, 'POST', 'GET'],
  [302, 'POST', 'GET'],
  [303, 'PUT', 'GET'],
  [302, 'PUT', 'PUT'],
  [307, 'POST', 'POST'],
  [308, 'POST', 'POST'],
] as const)('after a %i, %s goes on as %s', async (status, method, next) => {
  const echo: RequestListener = async (request, response) =>
    response.end(`${request.method} ${request.headers['content-type']} ${await text(request)}`);
  const equals = next === 'GET' ? 'GET undefined' : `${next} text/plain größe`;
  const fields = { method, body: 'größe', headers: { 'Content-Type': 'text/plain' }, expect: [{ equals }] };
  expect(await verdictOn(byPath({ '/': redirectTo('/next', status), '/next': echo }), fields)).toBe('up');
});

test('cookies last for one check, and go only where their path says', async () => {
  const cookies = { 'set-cookie': ['a=1', 'b=2; Path=/other', 'c=3; Max-Age=0'] };
  const target = await httpTarget(byPath({ '/': redirectTo('/in', 302, cookies), '/in': ok }));
  for (let round = 0; round < 2; round++) await check({ url: target.url, headers: { Cookie: 'own=0' } });
  expect(target.requests.map(({ headers }) => headers.cookie)).toEqual([
    'own=0',
    'own=0; a=1',
    'own=0',
    'own=0; a=1',
  ]);
});

test('a monitor that sets Host keeps the cookies of that site', async () => {
  const target = await httpTarget(
    byPath({ '/': redirectTo('/in', 302, { 'set-cookie': 'a=1; Domain=shop.test' }), '/in': ok }),
  );
  await check({ url: target.url, headers: { Host: 'www.shop.test' } });
  expect(target.requests[1]!.headers.cookie).toBe('a=1');
});

test('a login in a Location is sent to that address', async () => {
  const other = await httpTarget(ok);
  await checkAnswer(redirectTo(other.url.replace('//', '//Aladdin:open%20sesame@')));
  expect(other.requests[0]!.headers.authorization).toBe('Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==');
});

test('credentials and own headers stay within their origin, while what is asked for travels', async () => {
  const other = await httpTarget(ok);
  const home = await httpTarget(byPath({ '/': redirectTo('/near'), '/near': redirectTo(other.url) }));
  const auth = { basic: { username: 'Aladdin', password: 'open sesame' } };
  await check({
    url: home.url,
    auth,
    headers: { 'X-Team': 'shop', 'User-Agent': 'shop-monitor' },
    as: ['json'],
    languages: ['de'],
  });
  expect(home.requests[1]!.headers).toMatchObject({
    authorization: 'Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==',
    'x-team': 'shop',
  });
  expect(other.requests[0]!.headers['user-agent']).toBe('shop-monitor');
  const {
    authorization,
    'x-team': team,
    host,
    accept,
    'accept-language': language,
  } = other.requests[0]!.headers;
  expect([authorization, team, host, accept, language]).toEqual([
    undefined,
    undefined,
    `127.0.0.1:${other.port}`,
    'application/json',
    'de',
  ]);
});

test('a webhook is posted once, follows no redirect, and obeys the address rules', async () => {
  const target = await httpTarget(reply('text/plain', 'moved', { location: '/next' }, 307));
  const delivery = { url: target.url, headers: {}, body: '{}', timeoutMs: 5000 };
  expect(await sendOnce({ ...delivery, network: { deny: [] } })).toMatchObject({
    answered: true,
    status: 307,
    bodyStart: 'moved',
  });
  expect(await sendOnce({ ...delivery, network: { deny: ['127.0.0.1'] } })).toMatchObject({
    answered: false,
    reason: 'blocked',
  });
  expect(target.requests.map(({ method }) => method)).toEqual(['POST']);
});
