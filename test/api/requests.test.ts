// How any route reads a request, shown on routes that are defined here.
import { once } from 'node:events';
import { request } from 'node:http';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { reply } from '../../server/api/answer.js';
import { defineRoute } from '../../server/api/route.js';
import { StaleError } from '../../server/model/base/errors.js';
import { startApi, type TestApi } from '../support/api.js';
import { ADMIN_TOKEN, AS_ADMIN, rawRequest } from './raw-request.js';

const JSON_API = { 'content-type': 'application/vnd.api+json', accept: 'application/vnd.api+json' };
const THING = '/api/v1/things/lamp';
const thingSchema = z.strictObject({
  key: z.string(),
  sizes: z.array(z.number()).optional(),
  any: z.unknown().optional(),
});
const common = { path: '/api/v1/things/:key', summary: 'Thing', access: 'editor' } as const;

const extraRoutes = [
  defineRoute({
    ...common,
    method: 'put',
    query: z.object({ count: z.coerce.number().optional() }),
    body: thingSchema,
    response: thingSchema,
    resource: { name: 'thing', plural: 'things', idField: 'key', id: ({ key }: { key: string }) => key },
    versioned: true,
    handle({ body, ifMatch }) {
      if (ifMatch !== undefined && ifMatch !== 3) throw new StaleError('It has changed.');
      return reply(body, { version: 3 });
    },
  }),
  defineRoute({
    ...common,
    method: 'get',
    path: `${common.path}/settings`,
    response: thingSchema,
    versioned: true,
    handle: () => reply({ key: 'lamp' }, { version: 3 }),
  }),
  defineRoute({ ...common, method: 'delete', handle() {} }),
  defineRoute({
    ...common,
    method: 'post',
    upload: { maxBytes: 2 ** 20, types: ['text/*'] },
    response: z.object({ length: z.number() }),
    handle: ({ bytes }) => ({ length: bytes.length }),
  }),
  defineRoute({
    ...common,
    method: 'get',
    handle() {
      throw new Error('an inner detail about a connection that is read-only');
    },
  }),
];

let api: TestApi;
const put = (body: unknown, headers?: Record<string, string>) => api.editor.put(THING, body, headers);

beforeAll(async () => {
  api = await startApi({ extraRoutes, env: { NINES_ADMIN_TOKEN: ADMIN_TOKEN } });
  api.context.log.level = 'silent';
});

test('a problem document names each field at fault, unknown ones too', async () => {
  const answer = await put({ key: 'lamp', sizes: [1, 'two'], 'a/b': 1 });
  expect(answer).toMatchObject({ status: 422, type: 'application/problem+json', body: { status: 422 } });
  expect(answer.body.errors).toMatchObject([
    { field: 'sizes[1]', pointer: '/sizes/1' },
    { field: 'a/b', pointer: '/a~1b' },
  ]);
});

test.each([
  ['broken JSON', '{"key":'],
  ['an empty body', ''],
  ['text that is not UTF-8', Buffer.from('{"key":"caf\xe9"}', 'latin1')],
  ['65 levels of nesting', `{"key":"a","any":${'['.repeat(64)}${']'.repeat(64)}}`],
])('%s is 400', async (_what, body) => {
  expect(await put(body)).toMatchObject({ status: 400, type: 'application/problem+json' });
});

test('the refusal of broken JSON does not repeat the body, which may hold a secret', async () => {
  expect((await put('{"password": hunter2}')).text).not.toContain('hunter2');
});

test.each([
  ['a byte-order mark', '\ufeff{"key":"a"}', {}],
  ['a charset', '{"key":"a"}', { 'content-type': 'Application/JSON; charset=UTF-8' }],
  ['gzip', gzipSync('{"key":"a"}'), { 'content-encoding': 'gzip' }],
  ['brackets within text', `{"key":"a","any":"\\"${'['.repeat(100)}"}`, {}],
])('JSON with %s is taken', async (_what, body, headers) => {
  expect(await put(body, headers)).toMatchObject({ status: 200, body: { key: 'a' } });
});

test.each([
  'text/csv',
  'application/x-www-form-urlencoded',
  'nonsense',
  'application/vnd.api+json; charset=utf-8',
  'application/vnd.api+json; ext="https://jsonapi.org/ext/atomic"',
])('a body of type %s is 415, with the types that would do', async (type) => {
  expect((await put('', { 'content-type': type })).status).toBe(415);
  const answer = await put('{}', { 'content-type': type });
  expect([answer.status, answer.headers.get('accept')]).toEqual([
    415,
    'application/json, application/vnd.api+json',
  ]);
});

test('a route that takes no body lets "{}" pass, and ignores no field', async () => {
  expect((await api.editor.send('DELETE', THING, {})).status).toBe(204);
  expect((await api.editor.send('DELETE', THING, { force: true })).status).toBe(422);
  expect((await api.editor.send('DELETE', THING, 'a,b', { 'content-type': 'text/csv' })).status).toBe(415);
});

test('a body past the limit is refused before it has been sent', async () => {
  const headers = { ...AS_ADMIN, 'content-type': 'application/json', 'content-length': 2 * 2 ** 20 + 1 };
  const outgoing = request(api.origin + THING, { method: 'PUT', headers });
  outgoing.flushHeaders();
  const [response] = await once(outgoing, 'response');
  outgoing.destroy();
  expect(response.statusCode).toBe(413);
});

test('the limit holds for a body once it is unpacked', async () => {
  expect((await put(gzipSync(' '.repeat(3 * 2 ** 20)), { 'content-encoding': 'gzip' })).status).toBe(413);
});

test('an upload has its own types and limit', async () => {
  const upload = (size: number, type: string) =>
    api.editor.post(THING, Buffer.alloc(size), { 'content-type': type });
  expect((await upload(2 ** 20, 'text/csv')).body).toEqual({ length: 1_048_576 });
  expect((await upload(2 ** 20 + 1, 'text/csv')).status).toBe(413);
  expect((await upload(1, 'image/png')).status).toBe(415);
});

test('a JSON:API document stands for its attributes, and its id for the key', async () => {
  const document = { data: { type: 'things', id: 'lamp', attributes: { sizes: [1] } }, meta: {} };
  const headers = {
    ...JSON_API,
    'content-type': 'application/vnd.api+json; profile="https://example.com/p"',
  };
  expect((await put(document, headers)).body.data).toEqual({
    type: 'things',
    id: 'lamp',
    attributes: { key: 'lamp', sizes: [1] },
  });
});

test.each([
  [{ key: 'lamp' }, 400, ''],
  [{ data: { type: 'things', attributes: {} } }, 422, '/data/attributes'],
  [{ data: { type: 'things' } }, 422, '/data'],
  [{ data: { type: 'others', id: 'lamp' } }, 409, '/data/type'],
  [{ data: { type: 'things', id: 'desk' } }, 409, '/data/id'],
  [{ data: { type: 'things', id: 'lamp', attributes: { sizes: ['one'] } } }, 422, '/data/attributes/sizes/0'],
])('the JSON:API document %j is %i, at %s', async (document, status, pointer) => {
  const answer = await put(document, JSON_API);
  expect(answer.status).toBe(status);
  expect(answer.body.errors).toMatchObject([{ status: String(status), source: { pointer } }]);
});

test('a write goes through only if If-Match names the present version', async () => {
  const statusWith = async (tag: string) => (await put({ key: 'a' }, { 'if-match': tag })).status;
  const tag = (await put({ key: 'a' })).headers.get('etag')!;
  const xmlTag = (await put({ key: 'a' }, { accept: 'text/xml' })).headers.get('etag')!;
  expect(xmlTag).not.toBe(tag);
  for (const fresh of [tag, `W/${tag}`, xmlTag, '*', `"1", ${tag}`])
    expect(await statusWith(fresh), fresh).toBe(200);
  for (const stale of ['"2"', 'W/"2"', '"other"', '3']) expect(await statusWith(stale), stale).toBe(412);
});

test('a write is refused if If-None-Match is "*" or names a version, and not for the tag of a cached read', async () => {
  const statusWith = async (tag: string) => (await put({ key: 'a' }, { 'if-none-match': tag })).status;
  for (const tag of ['*', '"3"', '"x", W/"3"']) expect(await statusWith(tag), tag).toBe(412);
  expect(await statusWith('W/"2a-kept"')).toBe(200);
});

test('a read heeds If-Match and If-None-Match', async () => {
  const statusWith = async (headers: object) =>
    (await rawRequest(`${api.origin}${THING}/settings`, { ...AS_ADMIN, ...headers })).status;
  const conditions = ['if-match', 'if-none-match'].flatMap((name) => [{ [name]: '"3"' }, { [name]: '"2"' }]);
  expect(await Promise.all(conditions.map(statusWith))).toEqual([200, 412, 304, 200]);
});

test('JSON:API with a charset is 415 even with no body', async () => {
  const headers = { 'content-type': 'application/vnd.api+json; charset=utf-8' };
  expect((await api.editor.get('/api/v1/services', headers)).status).toBe(415);
});

test('a large answer is gzipped for a client that takes that, unless it has a version', async () => {
  const reference = (coding: string) => api.anonymous.get('/api/docs', { 'accept-encoding': coding });
  const [packed, plain] = [await reference('br, gzip'), await reference('gzip;q=0')];
  expect([packed, plain].map(({ headers }) => headers.get('content-encoding'))).toEqual(['gzip', null]);
  expect(packed.headers.get('vary')).toBe('Accept-Encoding');
  expect(packed.text).toBe(plain.text);
  expect((await put({ key: 'a'.repeat(5000) })).headers.has('content-encoding')).toBe(false);
});

test('a condition is never ignored: a route with no versions fails it', async () => {
  expect((await api.editor.delete(THING, { 'if-match': '"3"' })).status).toBe(412);
});

test.each(['count=many', 'colour=red'])('the query ?%s is 400, and names the parameter', async (query) => {
  const answer = await api.editor.put(`${THING}?${query}`, { key: 'a' });
  expect(answer).toMatchObject({ status: 400, body: { errors: [{ field: query.split('=')[0] }] } });
});

test.each([
  ['/api/v1/nothing', 404],
  ['/api/v1/services/a%00b', 404],
  ['/api/v1/services/shop.pdf', 404],
  ['/api/v1/services/%zz', 400],
  ['/api/v1/audit?cursor=x', 400],
  ['/api/v1/audit?limit=1001', 400],
  ['/assets/gone.js', 404],
])('%s is a problem document with status %i', async (path, status) => {
  expect(await api.admin.get(path)).toMatchObject({ status, type: 'application/problem+json' });
});

test('a fault is 500, and keeps its details to the log', async () => {
  const answer = await api.editor.get(THING);
  expect(answer).toMatchObject({ status: 500, type: 'application/problem+json' });
  expect(answer.text).not.toContain('inner detail');
});

test('JSON:API cannot choose an id that Nines gives', async () => {
  const document = { data: { type: 'outages', id: '1', attributes: {} } };
  expect((await api.editor.post('/api/v1/services/shop/outages', document, JSON_API)).status).toBe(403);
});
