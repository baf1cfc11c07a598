import type { RequestListener } from 'node:http';
import { constants, type Http2ServerResponse } from 'node:http2';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { makeCertificate } from '../support/certificates.js';
import { httpProxy } from '../probe/proxies.js';
import {
  byPath,
  check,
  type Fields,
  http2Target,
  httpTarget,
  never,
  redirectTo,
  reply,
  replyJson,
} from '../probe/targets.js';

const root = makeCertificate({ name: 'root' });
const leaf = makeCertificate({ issuer: root, names: 'IP:127.0.0.1,DNS:shop.test' });
const tls = { ca: root.cert };
const version: RequestListener = (request, response) => response.end(request.httpVersion);
const streamOf = (response: unknown) => (response as Http2ServerResponse).stream;

async function reasonFor(answer: RequestListener, fields: Fields = {}) {
  return (await check({ url: (await http2Target(answer)).url, http: 2, ...fields })).reason;
}

test('a server that has both is asked by HTTP/1.1 unless http is 2', async () => {
  const { url } = await http2Target(version, { ...leaf, allowHTTP1: true });
  expect((await check({ url, tls, expect: [{ equals: '1.1' }] })).reason).toBeNull();
  expect((await check({ url, tls, http: 2, expect: [{ equals: '2.0' }] })).reason).toBeNull();
});

test('a server that refuses HTTP/1.1 is asked again by HTTP/2, and hears the request once', async () => {
  const { url, requests } = await http2Target(version, leaf);
  expect((await check({ url, tls, method: 'POST', expect: [{ equals: '2.0' }] })).reason).toBeNull();
  expect(requests).toHaveLength(1);
});

test('http: 2 is down where there is only HTTP/1.1, and plain HTTP/2 says what it needs', async () => {
  expect((await check({ url: (await httpTarget(version, { tls: leaf })).url, tls, http: 2 })).reason).toBe(
    'tls',
  );
  expect((await check({ url: (await httpTarget(version)).url, http: 2 })).reason).toBe('connection');
  expect((await check({ url: (await http2Target(version)).url })).message).toContain('Set http: 2');
});

test('the method, body, Host and credentials arrive', async () => {
  const echo: RequestListener = async (request, response) =>
    response.end(
      [
        request.method,
        request.url,
        request.headers[':authority'],
        request.headers.authorization,
        await text(request),
      ].join(),
    );
  const { url } = await http2Target(echo, leaf);
  const fields = {
    method: 'DELETE',
    body: 'größe',
    headers: { Host: 'shop.test', 'Keep-Alive': '5' },
    auth: { bearer: 'abc' },
  } as const;
  const equals = 'DELETE,/a?b,shop.test,Bearer abc,größe';
  expect(
    (await check({ url: `${url}/a?b`, tls, http: 2, ...fields, expect: [{ equals }] })).reason,
  ).toBeNull();
});

test('every media type and subject is judged over HTTP/2, through a proxy', async () => {
  const bodies: Record<string, string | Buffer> = {
    'application/json': '{"n":3}',
    'application/vnd.api+json': '{"meta":{"n":3}}',
    'application/health+json': '{"status":"pass","n":3}',
    'application/xml': '<n>3</n>',
    'text/html': '<b>3</b>',
    'text/plain': '3',
    'text/csv': 'n\n3',
    'application/yaml': 'n: 3',
    'application/x-protobuf': Buffer.from([8, 3]),
  };
  const { url } = await http2Target((request, response) => {
    const type = request.headers.accept!.split(',')[0]!;
    reply(type, gzipSync(bodies[type]!), { 'content-encoding': 'gzip', 'x-n': ['1', '2'] })(
      request,
      response,
    );
  }, leaf);
  const inData = [{ jsonPath: '$..n', equals: 3 }];
  const as = [
    ...['json', 'jsonapi', 'health', 'csv', 'yaml'].map((type) => ({ type, expect: inData })),
    { type: 'xml', expect: [{ xpath: '/n', atLeast: 3 }] },
    { type: 'html', expect: [{ css: 'b', matches: '^3$' }] },
    { type: 'text', expect: [{ contains: '3' }] },
    {
      type: 'protobuf',
      proto: 'syntax = "proto3"; message A { int32 n = 1; }',
      message: 'A',
      expect: inData,
    },
  ];
  const proxy = (await httpProxy()).url;
  const result = await check({ url, tls, proxy, http: 2, as, expect: [{ header: 'x-n', equals: '1, 2' }] });
  expect(result.message).toBe('All 9 variants passed.');
});

test('many headers, a large body, trailers, early hints and answers with no body are all up', async () => {
  const many = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`x-${index}`, 'a']));
  expect(await reasonFor(reply(null, '', many))).toBeNull();
  expect(await reasonFor(replyJson('a'.repeat(4.9e6)), { as: ['json'] })).toBeNull();
  expect(await reasonFor(reply(null, '', {}, 204))).toBeNull();
  expect(await reasonFor(reply(null, 'a', { 'content-length': 1 }), { method: 'HEAD' })).toBeNull();
  const ornate: RequestListener = (_, response) => {
    response.writeEarlyHints({ link: '</a>; rel=preload' });
    response.addTrailers({ checksum: 'a' });
    response.end('done');
  };
  expect(await reasonFor(ornate, { expect: [{ equals: 'done' }] })).toBeNull();
});

test.each<[string, (stream: ReturnType<typeof streamOf>) => void]>([
  ['a reset that names no error', (stream) => stream.destroy()],
  ['a reset with an error', (stream) => stream.on('error', () => {}).destroy(new Error('gone'))],
  ['the end of its session', (stream) => stream.session!.destroy()],
])('a body that is cut by %s is a failed connection', async (_, cut) => {
  expect(
    await reasonFor((_, response) => response.write('start', () => setTimeout(cut, 20, streamOf(response)))),
  ).toBe('connection');
});

test('a refused stream is a failed connection, silence a timeout, and an endless body too large', async () => {
  expect(
    await reasonFor((_, response) =>
      streamOf(response)
        .on('error', () => {})
        .close(constants.NGHTTP2_REFUSED_STREAM),
    ),
  ).toBe('connection');
  expect(await reasonFor(never, { timeout: '100ms' })).toBe('timeout');
  const endless: RequestListener = (request, response) =>
    response.write(
      Buffer.alloc(65_536),
      (error) => error || streamOf(response).destroyed || endless(request, response),
    );
  expect(await reasonFor(endless, { maxBody: '1MB', expect: [{ contains: 'a' }] })).toBe('too-large');
});

test('redirects keep HTTP/2 and cookies within the origin, and may leave it for HTTP/1.1', async () => {
  const other = await httpTarget(version);
  const home = await http2Target(
    byPath({ '/': redirectTo('/in', 302, { 'set-cookie': 'a=1' }), '/in': redirectTo(other.url) }),
  );
  expect((await check({ url: home.url, http: 2, expect: [{ equals: '1.1' }] })).reason).toBeNull();
  expect(home.requests[1]!.headers.cookie).toBe('a=1');
});
