import { describe, expect, test } from 'vitest';
import {
  byAccept,
  check,
  checkAnswer,
  codesOf,
  httpTarget,
  reply,
  replyJson,
  replyStatus,
  verdictOn,
} from './targets.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** Field 1 is 150 and field 2 is "testing": the examples in the protobuf encoding guide. */
const MESSAGE = hex('08 9601 12 07 74657374696e67');

const TABLE = [
  [
    'json',
    'application/json',
    '.json',
    '{}',
    ['application/hal+json'],
    ['application/problem+json', 'text/html'],
  ],
  ['jsonapi', 'application/vnd.api+json', '.json', '{"data":[]}', [], ['application/json']],
  [
    'health',
    'application/health+json',
    '.json',
    '{"status":"pass"}',
    ['application/json', 'application/vnd.spring-boot.actuator.v3+json'],
    ['text/html'],
  ],
  ['xml', 'application/xml', '.xml', '<a/>', ['text/xml', 'application/atom+xml'], ['application/xhtml+xml']],
  ['html', 'text/html', '.html', '<p>', ['application/xhtml+xml'], ['text/plain']],
  ['text', 'text/plain', '.txt', '', [], ['text/html']],
  ['csv', 'text/csv', '.csv', 'a,b\n1,2', ['application/csv'], ['text/plain']],
  [
    'yaml',
    'application/yaml',
    '.yaml',
    'a: 1',
    ['text/yaml', 'application/x-yaml', 'application/openapi+yaml'],
    ['text/plain'],
  ],
  [
    'protobuf',
    'application/x-protobuf',
    '.bin',
    MESSAGE,
    ['application/protobuf', 'application/vnd.google.protobuf'],
    ['application/octet-stream'],
  ],
] as const;

describe.each(TABLE)('%s', (name, asks, suffix, body, others, refused) => {
  test('is asked for by Accept, by suffix and by query', async () => {
    const target = await httpTarget(reply(asks, body));
    for (const negotiate of ['header', 'suffix', 'query'] as const) {
      expect((await check({ url: `${target.url}/items/?q=a%20b`, as: [name], negotiate })).status).toBe('up');
    }
    expect(target.requests.map(({ url, headers }) => [url, headers.accept])).toEqual([
      ['/items/?q=a%20b', name === 'health' ? `${asks}, application/json;q=0.9, */*;q=0.1` : asks],
      [`/items${suffix}?q=a%20b`, '*/*'],
      [`/items/?q=a%20b&format=${name}`, '*/*'],
    ]);
  });

  test('takes its other types, in any case and with parameters, and no more', async () => {
    for (const type of [`${asks.toUpperCase()} ; charset=UTF-8`, ...others]) {
      expect(await verdictOn(reply(type, body), { as: [name] }), type).toBe('up');
    }
    for (const type of [...refused, null]) {
      expect(await verdictOn(reply(type, body), { as: [name] }), `${type}`).toBe('media-type');
    }
  });
});

const laughs = (wrap: (level: number) => string) =>
  Array.from({ length: 12 }, (_, level) => wrap(level)).join('\n');

test.each<[string, string, string | Buffer, string]>([
  ['JSON that is empty', 'application/json', '', 'malformed'],
  ['JSON with a trailing comma', 'application/json', '[1,]', 'malformed'],
  ['JSON half a million deep', 'application/json', '['.repeat(5e5) + ']'.repeat(5e5), 'up'],
  ['a vendor’s JSON cut short', 'application/vnd.shop.v2+json', '{', 'malformed'],
  ['JSON:API that is no JSON', 'application/vnd.api+json', '<a/>', 'malformed'],
  ['health that fails', 'application/health+json', '{"status":"fail"}', 'health'],
  ['health with no status', 'application/health+json', '[]', 'health'],
  ['XML with two roots', 'text/xml', '<a/><b/>', 'malformed'],
  ['XML with an undeclared entity', 'application/rss+xml', '<a>&nbsp;</a>', 'malformed'],
  [
    'XML with an entity that an unread DTD may declare',
    'text/xml',
    '<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>',
    'up',
  ],
  [
    'XML with an entity bomb',
    'text/xml',
    `<!DOCTYPE a [${laughs((n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(9)}">`)}]><a>&e12;</a>`,
    'up',
  ],
  ['XML in UTF-16 with no mark', 'text/xml', Buffer.from('<?xml version="1.0"?><a/>', 'utf16le'), 'up'],
  ['XHTML with an open tag', 'application/xhtml+xml', '<html><br></html>', 'malformed'],
  ['XML 100,000 deep', 'text/xml', '<a>'.repeat(1e5) + '</a>'.repeat(1e5), 'up'],
  ['a page of white space', 'text/html', '\ufeff \r\n', 'malformed'],
  ['CSV with tabs and an inch mark', 'text/csv', 'name\tsize\ndisk\t5" wide, thin\n\n', 'up'],
  ['CSV with semicolons and decimal commas', 'text/csv', 'a;"b,c,d"\r\n1,5;2\n', 'up'],
  ['CSV with a first line for Excel', 'text/csv', 'sep=;\r\na;b;c\r\n1;2;3\r\n', 'up'],
  ['CSV of one column', 'text/csv', 'id\n1\n2', 'up'],
  ['CSV with a long row', 'text/csv', 'a;b\n1;2;3', 'malformed'],
  ['CSV with an open quote', 'text/csv', 'a,b\n1,"2', 'malformed'],
  ['YAML with two documents', 'application/yaml', 'a: 1\n---\nb: 2', 'up'],
  ['YAML with an open bracket', 'application/yaml', 'a: [1', 'malformed'],
  ['YAML with a key twice', 'application/yaml', 'a: 1\na: 2', 'malformed'],
  [
    'YAML with an alias bomb',
    'application/yaml',
    `e0: &e0 x\n${laughs((n) => `e${n + 1}: &e${n + 1} [${`*e${n},`.repeat(9)}]`)}`,
    'malformed',
  ],
  ['protobuf that is empty', 'application/protobuf', '', 'up'],
  ['protobuf with a group', 'application/protobuf', hex('0b 08 01 0c'), 'up'],
  ['protobuf cut short', 'application/protobuf', MESSAGE.subarray(0, 7), 'malformed'],
  ['protobuf with field 0', 'application/protobuf', hex('00 00'), 'malformed'],
  ['protobuf that is a page', 'application/protobuf', '<html>Sign in</html>', 'malformed'],
  ['an image of any bytes', 'image/png', hex('00 ff'), 'up'],
])('%s, as %s, gets the right verdict', async (_, type, body, verdict) => {
  expect(await verdictOn(reply(type, body), { as: [type] })).toBe(verdict);
});

test('an external entity is neither fetched nor expanded', async () => {
  const other = await httpTarget(reply('text/plain', 'fetched'));
  const body = `<!DOCTYPE a [<!ENTITY e SYSTEM "${other.url}">]><a>&e;</a>`;
  expect(
    await verdictOn(reply('text/xml', body), { as: ['xml'], expect: [{ xpath: '/a', equals: '&e;' }] }),
  ).toBe('up');
  expect(other.sockets).toEqual([]);
});

test.each([
  ['pass', 'up', []],
  ['OK', 'up', []],
  ['Up', 'up', []],
  ['Healthy', 'up', []],
  ['warn', 'up', ['health-warn']],
  ['Degraded', 'up', ['health-warn']],
  ['Unhealthy', 'down', []],
])('the health "%s" is %s, in JSON and in text', async (word, status, codes) => {
  const texts = [`${word}\n`, `{"status":"${word}"}`].map((text) => reply('text/plain', text));
  for (const answer of [replyJson({ status: word }), ...texts]) {
    const result = await checkAnswer(answer, { as: ['health'] });
    expect([result.status, codesOf(result)]).toEqual([status, codes]);
  }
});

test('a full media type is sent as written, and only that type will do', async () => {
  const as = ['application/vnd.Shop+json; version=2'];
  const target = await httpTarget(reply('application/vnd.shop+json', '{}'));
  expect((await check({ url: target.url, as })).status).toBe('up');
  expect(target.requests[0]!.headers.accept).toBe(as[0]);
  expect(await verdictOn(replyJson({}), { as })).toBe('media-type');
});

test('a 204 and an answer to HEAD have no body to judge, though HEAD has a type', async () => {
  expect(await verdictOn(replyStatus(204), { as: ['json', 'yaml'] })).toBe('up');
  expect(
    await verdictOn(reply('text/xml', '', { 'content-encoding': 'gzip' }), { as: ['xml'], method: 'HEAD' }),
  ).toBe('up');
  expect(await verdictOn(reply('text/html'), { as: ['xml'], method: 'HEAD' })).toBe('media-type');
});

test('protobuf is read as the named message, with its defaults and 64-bit numbers', async () => {
  const proto = `syntax = "proto3"; package shop; import "google/protobuf/timestamp.proto";
    message Item { int64 in_stock = 1; string name = 2; bool sold = 3; google.protobuf.Timestamp at = 4; }
    message Box { Item item = 2; }`;
  const expectations = [
    { jsonPath: '$[?@ == 150]', exists: true },
    { jsonPath: '$.in_stock', equals: 150 },
    { jsonPath: '$.sold', equals: false },
  ];
  const verdictAs = (message: string) =>
    verdictOn(reply('application/protobuf', MESSAGE), {
      as: [{ type: 'protobuf', proto, message, expect: expectations }],
    });
  expect(await verdictAs('shop.Item')).toBe('up');
  expect(await verdictAs('shop.Box')).toBe('malformed');
});

test.each([
  ['a field that the schema does not have', '0a 02 78 01', 'up'],
  ['an enum’s value that it does not have', '0a 02 10 09', 'up'],
  ['a number in place of text', '0a 02 08 01', 'malformed'],
  ['a number in place of a message', '08 01', 'malformed'],
])('protobuf with %s gets the right verdict', async (_, bytes, verdict) => {
  const proto = `syntax = "proto2"; enum Kind { TEA = 0; } message Box { repeated Item items = 1; }
    message Item { optional string name = 1; optional Kind kind = 2; }`;
  const as = [{ type: 'protobuf', proto, message: 'Box' }];
  expect(await verdictOn(reply('application/protobuf', hex(bytes)), { as })).toBe(verdict);
});

const item = { type: 'items', id: '1' };

test.each<[object, string | null]>([
  [{ data: { ...item, '@id': 1, 'ext:x': 1, links: { self: { href: '/1', hreflang: ['en'] } } } }, null],
  [{ 'atomic:results': [], jsonapi: { version: '1.1', ext: ['urn:atomic'] } }, null],
  [
    { data: [item, item], included: [{ ...item, attributes: { größe: 1 } }], links: { describedby: null } },
    null,
  ],
  [{ errors: [{ source: { header: 'Accept' }, links: { type: '/t' } }] }, null],
  [{ data: { type: 'items', id: 1 } }, '/data/id must be a string'],
  [{ data: { ...item, attributes: { 'a b ': 1 } } }, '/data/attributes/a b must have a name'],
  [{ data: { ...item, attributes: { a: 1 }, relationships: { a: { data: null } } } }, 'of one name'],
  [{ data: null, errors: [] }, 'both data and errors'],
  [{ meta: {}, included: [] }, 'included without data'],
  [{ data: [], included: [item, item] }, 'only once'],
  [{ errors: [{}] }, '/errors/0 must have one of'],
  [[], 'the document must be an object'],
])('the JSON:API document %j is up, and its breach is %j', async (document, breach) => {
  const result = await checkAnswer(reply('application/vnd.api+json', JSON.stringify(document)), {
    as: ['jsonapi'],
  });
  expect(result.status).toBe('up');
  expect(result.findings).toEqual(
    breach ? [{ code: 'jsonapi', message: expect.stringContaining(breach) }] : [],
  );
});

test('variants go by type and then language, and the first that is down gives the reason', async () => {
  const answer = byAccept({ 'application/json': '{}' }, { 'content-language': 'fr, de-CH' });
  const result = await checkAnswer(answer, { as: ['json', 'xml'], languages: ['DE', 'en'] });
  expect(result.variants.map(({ type, language, reason }) => [type, language, reason])).toEqual([
    ['json', 'DE', null],
    ['json', 'en', 'language'],
    ['xml', 'DE', 'media-type'],
    ['xml', 'en', 'media-type'],
  ]);
  expect(result).toMatchObject({
    status: 'down',
    reason: 'language',
    message: expect.stringMatching(/^json, en: /),
  });
});

test('an answer that names no language passes with a finding', async () => {
  const target = await httpTarget(replyJson({}));
  const result = await check({ url: target.url, languages: ['pt-BR'] });
  expect([result.status, codesOf(result)]).toEqual(['up', ['no-content-language']]);
  expect(target.requests[0]!.headers).toMatchObject({ accept: '*/*', 'accept-language': 'pt-BR' });
});

test('an audit gives advice only when the monitor and the caller both ask for one', async () => {
  const target = await httpTarget((request, response) =>
    (request.headers.accept === 'text/csv'
      ? reply('text/csv', 'a', { vary: 'Accept-Encoding' })
      : replyJson({}))(request, response),
  );
  const fields = { url: target.url, as: ['json', 'csv'], method: 'POST' as const, body: '{}' };
  expect(codesOf(await check(fields, { audit: true }))).toEqual([]);
  expect(codesOf(await check({ ...fields, audit: true }))).toEqual([]);
  expect(target.requests).toHaveLength(4);
  const audited = await check({ ...fields, audit: true }, { audit: true });
  expect([audited.status, codesOf(audited)]).toEqual(['up', ['no-406', 'no-415', 'no-vary']]);
});

test('an audit finds nothing in a server that negotiates well', async () => {
  const answer = byAccept({ 'application/json': '{}', 'text/csv': 'a' }, { vary: 'Origin, accept' });
  expect(codesOf(await checkAnswer(answer, { as: ['json', 'csv'], audit: true }, { audit: true }))).toEqual(
    [],
  );
});
