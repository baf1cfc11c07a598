import type { Socket } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { PLAIN, TAKEN_BY_BOTH, TAKEN_BY_NEITHER, TAKEN_BY_ONE } from './sloppy-answers.js';
import { check, checkAnswer, codesOf, type Fields, reply, tcpTarget, verdictOn } from '../probe/targets.js';

const GZIP = { 'content-encoding': 'gzip' };
const ACCEPTED = Object.entries({ ...TAKEN_BY_BOTH, ...TAKEN_BY_ONE });

const atOnce = (socket: Socket, said: string) => void socket.end(said, 'latin1');

async function byteByByte(socket: Socket, said: string) {
  for (const byte of said) await setImmediate(socket.setNoDelay().write(byte, 'latin1'));
  socket.end();
}

async function checkSaid(said: string, fields: Fields = { expect: [{ equals: 'hello' }] }, say = atOnce) {
  const { address } = await tcpTarget((socket) =>
    socket.once('data', (data) => {
      const request = data.toString('latin1');
      if (request.startsWith('GET / ')) return say(socket, said.replace('HOST', address));
      const isStranger = request.startsWith('GET /members') && !request.includes('Cookie: a=1');
      socket.end(isStranger ? 'HTTP/1.1 403 Forbidden\r\n\r\n' : PLAIN);
    }),
  );
  return check({ url: `http://${address}`, ...fields });
}

test.each(ACCEPTED)('an answer with %s is up, whole or byte by byte', async (_, said) => {
  expect((await checkSaid(said)).message).toBe('It answered 200 OK.');
  if (said.length < 200) expect((await checkSaid(said, undefined, byteByByte)).reason).toBeNull();
});

test.each(Object.entries(TAKEN_BY_NEITHER))('an answer with %s is down', async (_, [said, reason]) => {
  expect((await checkSaid(said)).reason).toBe(reason);
});

test('a slip is a finding, and a proper answer has none', async () => {
  expect(codesOf(await checkSaid(TAKEN_BY_BOTH['the same length twice']!))).toEqual(['sloppy-answer']);
  expect(codesOf(await checkSaid(TAKEN_BY_BOTH['a chunk extension']!))).toEqual([]);
});

test('an assertion finds a header that is folded, or has a space before its colon', async () => {
  const said = 'HTTP/1.1 200 OK\r\nX-City : voil\xc3\xa0\r\nX-List: a,\r\n\tb\r\n\r\n';
  const assertions = [
    { header: 'x-city', equals: 'voilà' },
    { header: 'x-list', equals: 'a, b' },
  ];
  expect((await checkSaid(said, { expect: assertions })).reason).toBeNull();
});

test('of two types the last counts, as in browsers', async () => {
  const said = (...types: string[]) =>
    `HTTP/1.1 200 OK\r\n${types.map((type) => `Content-Type: ${type}\r\n`).join('')}\r\n{}`;
  const reasonFor = async (...types: string[]) => (await checkSaid(said(...types), { as: ['json'] })).reason;
  expect(await reasonFor('application/octet-stream', 'application/json')).toBeNull();
  expect(await reasonFor('application/json; note="a, b/c", */*')).toBeNull();
  expect(await reasonFor('application/json', 'text/html')).toBe('media-type');
});

test.each([
  ['application/json', Buffer.from('{"n":3,"city":"Orl\xe9ans"}', 'latin1'), ['sloppy-answer']],
  ['application/json; charset=utf-16', Buffer.from('{"n":3} '), ['sloppy-answer']],
  ['application/json charset=utf-8', Buffer.from('{"n":3}'), []],
  ["application/json;;charset='utf8';charset", Buffer.from('{"n":3}'), []],
])('JSON that fetch reads, labelled %s, is up', async (type, body, codes) => {
  expect(await new Response(body, { headers: { 'content-type': type } }).json()).toMatchObject({ n: 3 });
  const result = await checkAnswer(reply(type, body), { as: ['json'], expect: [{ contains: '"n":3' }] });
  expect([result.reason, codesOf(result)]).toEqual([null, codes]);
});

test('a head with no empty line is an answer only if it promised no body', async () => {
  expect((await checkSaid('HTTP/1.1 200 OK\n', {})).reason).toBeNull();
  expect((await checkSaid('HTTP/1.1 200 OK\r\nContent-Length: 5\r\n', {})).reason).toBe('connection');
  expect((await checkSaid('HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n', {})).reason).toBe('connection');
});

test.each([
  ['headers', `HTTP/1.1 200 OK\r\n${'X: a\r\n'.repeat(50_000)}`],
  ['empty lines', '\r\n'.repeat(150_000)],
  ['interim answers', 'HTTP/1.1 102 Processing\r\n\r\n'.repeat(200)],
  ['a chunk’s size', `HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n${'0'.repeat(1e5)}`],
])('no end of %s fails before the timeout', async (_, said) => {
  expect((await checkSaid(said, {}, (socket) => void socket.write(said))).reason).toBe('connection');
});

test('gzip is read with a file name, in several members and across many packets', async () => {
  const long = Array.from({ length: 60_000 }, (_, index) => (index * 2_654_435_761) % 1e9).join();
  const named = gzipSync('end');
  named[3] = 8;
  const body = Buffer.concat([
    gzipSync(long),
    named.subarray(0, 10),
    Buffer.from('a.txt\0'),
    named.subarray(10),
  ]);
  expect(await verdictOn(reply(null, body, GZIP), { expect: [{ contains: `${long.slice(-20)}end` }] })).toBe(
    'up',
  );
});

test('gzip whose content does not match its checksum is malformed', async () => {
  const body = gzipSync('hello', { level: 0 });
  body.write('j', body.indexOf('hello'));
  expect(await verdictOn(reply(null, body, GZIP))).toBe('malformed');
});

test('what a body lacks proves nothing when its compressed data stops short', async () => {
  const fields = { expect: [{ notContains: 'error' }] };
  const body = gzipSync('all is well, but for one error', { level: 0 });
  expect(await verdictOn(reply(null, body.subarray(0, -15), GZIP), fields)).toBe('malformed');
  expect(await verdictOn(reply(null, gzipSync('all is well').subarray(0, -8), GZIP), fields)).toBe('up');
  const json = reply('application/json', gzipSync('{"a":[1,2]}', { level: 0 }).subarray(0, -10), GZIP);
  expect(await verdictOn(json, { as: ['json'] })).toBe('malformed');
});
