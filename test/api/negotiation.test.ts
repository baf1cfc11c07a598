import { beforeAll, expect, test } from 'vitest';
import { createService } from '../../server/operations/services/create.js';
import { startApi, type TestApi } from '../support/api.js';
import { ADMIN_TOKEN, AS_ADMIN, rawRequest } from './raw-request.js';

const JSON_API = 'application/vnd.api+json';
const VARY = expect.stringMatching(/^Accept(, Accept-Encoding)?$/);
let api: TestApi;

const ask = (path: string, accept?: string, method?: string) =>
  rawRequest(
    `${api.origin}/api/v1/services${path}`,
    { ...AS_ADMIN, ...(accept !== undefined && { accept }) },
    method,
  );

beforeAll(async () => {
  api = await startApi({ env: { NINES_ADMIN_TOKEN: ADMIN_TOKEN } });
  for (const key of ['a', 'b', 'c']) {
    const monitors = [{ key: 'home', url: 'http://127.0.0.1/' }];
    await createService(api.context, { name: 'Test', role: 'admin' }, { key, sla: { target: 99 }, monitors });
  }
});

test.each([
  [undefined, 'application/json'],
  ['', 'application/json'],
  ['*/*', 'application/json'],
  ['application/*', 'application/json'],
  ['TEXT/CSV', 'text/csv'],
  ['text/xml', 'text/xml'],
  ['application/xml', 'application/xml'],
  ['application/protobuf', 'application/protobuf'],
  ['application/x-protobuf', 'application/x-protobuf'],
  ['text/csv, application/json', 'text/csv'],
  ['*/*, text/csv', 'text/csv'],
  ['text/csv;q=0.5, text/plain;q=0.501', 'text/plain'],
  ['text/csv;Q=0.1 , text/plain ; q=0.2', 'text/plain'],
  ['text/csv; charset=utf-8; header=present', 'text/csv'],
  ['text/csv; note="a, b;q=0", text/plain;q=0.5', 'text/csv'],
  ['text/*;q=0.9, text/xml;q=0, text/csv;q=0, text/html;q=0.1', 'text/plain'],
  ['*/*;q=0, text/html', 'text/html'],
  ['image/png, */*;q=0.1', 'application/json'],
  ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'text/html'],
  ['image/gif, *; q=.2', 'application/json'],
  [JSON_API, JSON_API],
  [`${JSON_API};q=0.9`, JSON_API],
  [`${JSON_API}; profile="https://example.com/a https://example.com/b"`, JSON_API],
  [`${JSON_API}; charset=utf-8, ${JSON_API}`, JSON_API],
  [`${JSON_API}; ext="https://example.com/ext", ${JSON_API};q=0.1`, JSON_API],
])('Accept: %s is answered with %s', async (accept, type) => {
  expect(await ask('', accept)).toMatchObject({ status: 200, type, headers: { vary: VARY } });
});

test.each([
  'image/png',
  'nonsense',
  '*/*;q=0',
  'application/json;q=0',
  'text/csv;q=0.000, image/*',
  `${JSON_API}; charset=utf-8`,
  `${JSON_API}; charset=utf-8, */*`,
  `${JSON_API}; ext="https://jsonapi.org/ext/atomic"`,
])('Accept: %s is 406, with a list of what there is', async (accept) => {
  const answer = await ask('', accept);
  expect(answer).toMatchObject({ status: 406, headers: { vary: VARY } });
  for (const type of ['application/json', 'text/csv', 'application/x-protobuf'])
    expect(answer.text).toContain(type);
});

test('a wildcard picks another format before the second name of one that was refused', async () => {
  const accept = `application/json;q=0, ${JSON_API};q=0, application/xml;q=0, */*`;
  expect((await ask('', accept)).type).toBe('text/csv');
});

test.each([
  ['.csv?format=xml', 'text/html', 'text/csv'],
  ['.json', 'image/png', 'application/json'],
  ['.txt?format=nonsense', undefined, 'text/plain'],
  ['?format=xml', 'text/html', 'application/xml'],
  ['?format=xml', 'text/xml', 'text/xml'],
  ['?format=jsonapi', 'text/csv', JSON_API],
  ['/a.bin', undefined, 'application/x-protobuf'],
  ['/a/periods.html', undefined, 'text/html'],
  ['/a/outages.xml', undefined, 'application/xml'],
])(
  '%s with Accept: %s is answered with %s, as a suffix beats the query, which beats Accept',
  async (path, accept, type) => {
    expect(await ask(path, accept)).toMatchObject({ status: 200, type, headers: { vary: VARY } });
  },
);

test.each(['?format=pdf', '?format=', '?format=xml&format=csv'])('%s is 406', async (query) => {
  expect(await ask(query)).toMatchObject({ status: 406, type: 'application/problem+json' });
});

test('text says that it is UTF-8, and JSON:API has no parameter', async () => {
  expect((await ask('.csv')).headers['content-type']).toBe('text/csv; charset=utf-8');
  expect((await ask('', JSON_API)).headers['content-type']).toBe(JSON_API);
});

test('HEAD gives the headers of GET and no body', async () => {
  const [head, get] = [await ask('.xml', undefined, 'HEAD'), await ask('.xml')];
  expect(head).toMatchObject({ status: 200, type: 'application/xml', text: '' });
  expect(head.headers['content-length']).toBe(String(Buffer.byteLength(get.text)));
});

test('a method that an address does not take is 405, with those that it does', async () => {
  const allow = 'GET, HEAD, OPTIONS';
  expect(await ask('/a/periods', undefined, 'DELETE')).toMatchObject({ status: 405, headers: { allow } });
  expect(await ask('/a/periods.csv', undefined, 'OPTIONS')).toMatchObject({
    status: 204,
    headers: { allow },
  });
});

test('following next gives each service once', async () => {
  const keys = [];
  for (let url = '/api/v1/services?limit=2'; url;) {
    const { body } = await api.viewer.get(url);
    keys.push(body.services.map(({ key }: any) => key));
    url = body.next;
  }
  expect(keys).toEqual([['a', 'b'], ['c']]);
});

test.each([
  ['.csv?limit=2', undefined, 'text/csv'],
  ['?limit=2&format=text', undefined, 'text/plain'],
  ['?limit=2', 'application/xml', 'application/xml'],
  ['?page[limit]=2', JSON_API, JSON_API],
])('the page after %s (Accept: %s) is %s too', async (path, accept, type) => {
  const next = /^<(.+)>; rel="next"$/.exec((await ask(path, accept)).headers.link as string)![1]!;
  const second = await rawRequest(next, AS_ADMIN);
  expect(second).toMatchObject({ status: 200, type });
  expect(second.headers.link).toBeUndefined();
});

test('a JSON:API service has its key as id, and only the fields that were asked for', async () => {
  const { body } = await api.viewer.get('/api/v1/services/a?fields[services]=name,status', {
    accept: JSON_API,
  });
  expect(body).toEqual({
    jsonapi: { version: '1.1' },
    data: { type: 'services', id: 'a', attributes: { name: 'a', status: 'unknown' } },
  });
});

test('no JSON:API attribute is called id, which the standard keeps for itself', async () => {
  const { body } = await api.viewer.get('/api/v1/services/a/periods', { accept: JSON_API });
  expect(body.data[0].attributes).toMatchObject({ start: '2026-06-01T00:00:00.000Z' });
  expect(body.data[0].attributes).not.toHaveProperty('id');
  expect(body.links.next).toBeNull();
});

test('a client that asked for JSON:API gets its errors in JSON:API', async () => {
  const missing = await api.viewer.get('/api/v1/services/none', { accept: JSON_API });
  expect(missing).toMatchObject({ type: JSON_API, body: { errors: [{ status: '404' }] } });
  const unsupported = await api.viewer.get('/api/v1/services?include=monitors&format=jsonapi');
  expect(unsupported.body.errors).toMatchObject([{ status: '400', source: { parameter: 'include' } }]);
  expect((await api.anonymous.get('/api/v1/services', { accept: JSON_API })).body.errors[0].status).toBe(
    '401',
  );
});

test('an answer that is no resource comes only as JSON, or as the meta of a JSON:API document', async () => {
  expect((await api.viewer.get('/api/v1/overview', { accept: 'text/csv' })).status).toBe(406);
  expect((await api.viewer.get('/api/v1/overview', { accept: JSON_API })).body.meta.services).toBe(3);
});
