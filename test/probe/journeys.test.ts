import type { RequestListener } from 'node:http';
import { text } from 'node:stream/consumers';
import type { TLSSocket } from 'node:tls';
import { expect, test } from 'vitest';
import { describeCheck } from '../../server/cli/support/check-text.js';
import { parseInput } from '../../server/model/base/validate.js';
import { monitorSchema } from '../../server/model/monitor/monitor.js';
import { monitorProblems } from '../../server/probe/problems.js';
import { makeCertificate } from '../support/certificates.js';
import { httpProxy } from './proxies.js';
import {
  byPath,
  check,
  type Fields,
  http2Target,
  httpTarget,
  redirectTo,
  reply,
  replyJson,
} from './targets.js';

type Step = NonNullable<Fields['steps']>[number];

const TOKEN = 'tok en/zq9';
const shop: RequestListener = (request, response) => {
  const { url, headers } = request;
  if (url === '/sessions') {
    const body = JSON.stringify({ token: TOKEN, refresh_token: 'unsaved-but-zq9' });
    return reply('application/json', body, { 'set-cookie': 'visit=long-cookie-zq9' })(request, response);
  }
  const isKnown = headers.authorization === `Bearer ${TOKEN}` && headers.cookie === 'visit=long-cookie-zq9';
  const body = JSON.stringify({ items: 0, heard: [url, headers.cookie] });
  reply(
    'application/json',
    body,
    {},
    isKnown && url === '/baskets/tok%20en%2Fzq9' ? 200 : 401,
  )(request, response);
};
const SIGN_IN: Step = {
  name: 'Sign in',
  method: 'POST',
  url: '/sessions',
  save: { token: { jsonPath: '$.token' } },
};
const BASKET: Step = {
  name: 'Basket',
  url: '/baskets/{{token}}',
  headers: { Authorization: 'Bearer {{token}}' },
};

/** Saves `value` as {{v}}, takes the step, and gives what the target heard of it. */
async function sendSaved(value: unknown, step: Step, fields: Fields = {}) {
  let body = '';
  const { url, requests } = await httpTarget(async (request, response) => {
    body = await text(request);
    replyJson({ v: value })(request, response);
  });
  const result = await check({ url, ...fields, steps: [{ save: { v: { jsonPath: '$.v' } } }, step] });
  return { result, body, request: requests[1] };
}

test('steps carry cookies and saved values, over HTTP/1.1, HTTP/2 and a proxy', async () => {
  const steps = [SIGN_IN, BASKET];
  const [plain, modern, proxy] = [await httpTarget(shop), await http2Target(shop), await httpProxy()];
  const result = await check({ url: plain.url, steps });
  expect(result).toMatchObject({
    message: 'All 2 steps passed.',
    durationMs: result.variants[0].durationMs + result.variants[1].durationMs,
    variants: [{ step: 'Step 1 (Sign in)', saved: ['token'] }, { step: 'Step 2 (Basket)' }],
  });
  expect(describeCheck({ ...result, service: null, key: 'it' } as never).join('\n')).toMatch(
    /Step 1 \(Sign in\) +up .* 200 OK.\n +Saved {2}token\n +Step 2/,
  );
  expect((await check({ url: modern.url, http: 2, proxy: proxy.url, steps })).reason).toBeNull();
  expect(
    (await check({ url: plain.url, steps: [SIGN_IN, { ...BASKET, proxy: proxy.url }] })).reason,
  ).toBeNull();
  expect(proxy.asked.map((line) => line.split(' ')[0])).toEqual(['CONNECT', 'CONNECT', 'GET']);
});

test('the first failure ends the journey and names its step, and no answer shows a secret', async () => {
  const { url, requests } = await httpTarget(shop);
  const expectOne = [{ jsonPath: '$.heard[0]', equals: 'x' }];
  const result = await check(
    { url, steps: [SIGN_IN, { ...BASKET, expect: expectOne }, {}] },
    { showsAnswers: true },
  );
  expect(result.message).toMatch(/^Step 2 \(Basket\): Expected \$.heard\[0\] to equal/);
  expect(requests).toHaveLength(2);
  expect(result.variants[0].evidence?.response?.bodyStart).toBe(
    '{"token":"********","refresh_token":"********"}',
  );
  expect(JSON.stringify(result)).not.toContain('zq9');
  const early = await check({ url, steps: [{ ...SIGN_IN, expect: [{ jsonPath: '$.token', equals: 'x' }] }] });
  expect(early.reason).toBe('assertion');
  expect(JSON.stringify(early)).not.toContain('zq9');
});

test('every subject can be saved, also after a redirect that sets a cookie', async () => {
  const { url, requests } = await httpTarget(
    byPath({
      '/': redirectTo('/page', 302, { 'set-cookie': 'a=1' }),
      '/page': reply('text/html', '<h1> Hi </h1><input name="csrf" value="c5">', { etag: 'e7' }),
      '/text': reply('text/plain', 'word\n'),
    }),
  );
  const save = { a: { css: 'h1' }, b: { xpath: '//input/@value' }, c: { header: 'ETag' } };
  await check({
    url,
    steps: [{ save }, { url: 'text', save: { d: {} } }, { url: '/{{a}}/{{b}}/{{ c }}?d={{d}}' }],
  });
  expect(requests[3]).toMatchObject({ url: '/Hi/c5/e7?d=word', headers: { cookie: 'a=1' } });
});

test.each([undefined, null, '', 'x'.repeat(16_001)])(
  'a value that is missing or too long fails: %#',
  async (value) => {
    expect((await sendSaved(value, {})).result).toMatchObject({
      reason: 'assertion',
      message: expect.stringMatching(/^Step 1: Expected a value to save as \{\{v\}\} in \$.v/),
    });
  },
);

test.each([
  [
    'application/json; charset=utf-8',
    '{"a":"\\"{{v}}","b":{{v}}}',
    '{"a":"\\"a\\"<&\\n$&é","b":"a\\"<&\\n$&é"}',
  ],
  ['application/x-www-form-urlencoded', 'a={{v}}', 'a=a%22%3C%26%0A%24%26%C3%A9'],
  ['application/soap+xml', '<a>{{v}}</a>', '<a>a&quot;&lt;&amp;&#10;$&amp;é</a>'],
  ['application/yaml', 'a: "{{v}}"', 'a: "a\\"<&\\n$&é"'],
  ['text/plain', '{{v}}', 'a"<&\n$&é'],
])('a value is escaped for %s', async (type, body, sent) => {
  const headers = { 'content-type': type };
  expect((await sendSaved('a"<&\n$&é', { method: 'POST', body }, { headers })).body).toBe(sent);
});

test('a saved object stays one in JSON, and a saved value can be expected', async () => {
  const step: Step = { method: 'PUT', headers: { 'Content-Type': 'application/json' }, body: '{"a":{{v}}}' };
  expect((await sendSaved({ id: 'x' }, step)).body).toBe('{"a":{"id":"x"}}');
  expect((await sendSaved(17, { expect: [{ jsonPath: '$.v', equals: '{{v}}' }] })).result.reason).toBeNull();
});

test('a value adds no header, leads to no other host, and is not put into what a step inherits', async () => {
  const broken = await sendSaved('a\r\nX-More: 1', { auth: { bearer: '{{v}}' } });
  expect([broken.result.reason, broken.request]).toEqual(['assertion', undefined]);
  const { request } = await sendSaved(
    '//127.0.0.2/{{v}}',
    { url: '{{v}}' },
    { headers: { 'X-Plain': '{{v}}' } },
  );
  expect(request).toMatchObject({ url: '/%2F%2F127.0.0.2%2F%7B%7Bv%7D%7D', headers: { 'x-plain': '{{v}}' } });
});

test('a step inherits what it leaves out, but outside the origin no credentials, headers or certificate', async () => {
  const root = makeCertificate({ name: 'root' });
  const [leaf, client] = [
    makeCertificate({ issuer: root, names: 'IP:127.0.0.1' }),
    makeCertificate({ issuer: root }),
  ];
  const seen: unknown[] = [];
  const note: RequestListener = ({ method, headers, socket }, response) => {
    seen.push([
      method,
      headers.authorization,
      headers['x-a'],
      headers['x-b'],
      (socket as TLSSocket).authorized,
    ]);
    response.writeHead(404).end();
  };
  const tls = { ...leaf, ca: root.cert, requestCert: true, rejectUnauthorized: false };
  const [home, abroad] = [await httpTarget(note, { tls }), await httpTarget(note, { tls })];
  const result = await check({
    url: home.url,
    method: 'POST',
    status: [404],
    auth: { bearer: 'ours' },
    headers: { 'X-A': 'a', 'X-B': 'b' },
    tls: { ca: root.cert, cert: client.cert, key: client.key },
    steps: [{}, { method: 'GET', headers: { 'x-b': 'own', authorization: 'Own' } }, { url: abroad.url }],
  });
  expect(result.reason).toBeNull();
  expect(seen).toEqual([
    ['POST', 'Bearer ours', 'a', 'b', true],
    ['GET', 'Own', 'a', 'own', true],
    ['POST', undefined, undefined, undefined, false],
  ]);
});

test('all steps share one timeout', async () => {
  const { url } = await httpTarget((_, response) => void setTimeout(() => response.end(), 150));
  expect(await check({ url, timeout: '400ms', steps: [{}, {}, {}, {}] })).toMatchObject({
    reason: 'timeout',
    message: expect.stringMatching(/^Step [123]: After 400ms/),
  });
});

test.each<[Step[], string]>([
  [[{ url: '/{{token}}', save: SIGN_IN.save }], 'steps[0].url'],
  [[SIGN_IN, { body: '{{tokn}}' }], 'No earlier step saves {{tokn}}. Save it first, or use one of: token.'],
  [[SIGN_IN, { url: 'https://{{token}}.example.com/' }], 'cannot choose the scheme, host or port'],
  [[SIGN_IN, { url: '//{{token}}' }], 'cannot choose the scheme, host or port'],
  [[SIGN_IN, { url: '{{token}}://example.com' }], 'cannot choose the scheme, host or port'],
  [[SIGN_IN, { expect: [{ matches: '{{token}}' }] }], 'can stand only in'],
  [[{ url: 'tcp://example.com:1' }], 'Give a path'],
  [[{ ...SIGN_IN, as: ['json', 'xml'] }], 'has one answer'],
  [[{ ...SIGN_IN, method: 'HEAD' }], 'has no body'],
  [[{ save: { 'a b': {} } }], 'Start the name with a letter'],
  [Array(21).fill({}), 'at most 20'],
])('a journey that cannot work is refused at the start: %#', (steps, message) => {
  expect(() => parseInput(monitorSchema, { key: 'it', url: 'https://example.com', steps })).toThrow(message);
});

test('the expressions and certificates of steps are tried at the start', async () => {
  const step = { save: { a: { jsonPath: '$[' } }, expect: [{ matches: '(' }], tls: { ca: 'no' } };
  const monitor = parseInput(monitorSchema, { key: 'it', url: 'https://example.com', steps: [step] });
  expect((await monitorProblems(monitor)).map(({ path }) => path.join('.'))).toEqual([
    'steps.0.tls.ca',
    'steps.0.save.a.jsonPath',
    'steps.0.expect.0.matches',
  ]);
});
