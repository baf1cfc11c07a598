import type { RequestListener } from 'node:http';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redact } from '../../server/net/redact.js';
import { check, checkAnswer, type Fields, httpTarget, reply } from './targets.js';

const SECRET = 'zq9/x&"w k3vv';

/** Repeats the secret in the ways that servers do. */
const echo: RequestListener = (request, response) => {
  const spellings = [
    SECRET,
    encodeURIComponent(SECRET),
    JSON.stringify(SECRET),
    'zq9&#x2F;x&amp;&quot;w k3vv',
    btoa(SECRET),
  ];
  response.writeHead(200, { 'x-echo': SECRET, 'set-cookie': 'sid=zq9-session' });
  response.end(`${spellings} ${request.url} ${JSON.stringify(request.headers)}`);
};

test.each<[string, (url: string) => Fields]>([
  ['a bearer token', (url) => ({ url, auth: { bearer: SECRET } })],
  ['a password', (url) => ({ url, auth: { basic: { username: 'shop', password: SECRET } } })],
  ['a password in the URL', (url) => ({ url: url.replace('//', `//shop:${encodeURIComponent(SECRET)}@`) })],
  ['a key in the query', (url) => ({ url: `${url}/?page=1&api_key=${encodeURIComponent(SECRET)}` })],
  ['a header', (url) => ({ url, headers: { 'X-Shop': SECRET } })],
  ['a cookie', (url) => ({ url, headers: { Cookie: `a=b; sid=${SECRET}` } })],
  ['a password in the body', (url) => ({ url, method: 'POST', body: JSON.stringify({ password: SECRET }) })],
])('%s is in no result, though the target echoes it', async (_, fieldsFor) => {
  const result = await check({ ...fieldsFor((await httpTarget(echo)).url), expect: [{ equals: 'welcome' }] });
  expect(result.reason).toBe('assertion');
  expect(JSON.stringify(result)).not.toMatch(
    new RegExp(`zq9|k3vv|${btoa(SECRET).slice(0, 8)}|${btoa(`shop:${SECRET}`).slice(6, 16)}`),
  );
});

test('a generated key in the path is in no result, while a slug and a UUID stay', async () => {
  const names = '/top-10-teas-of-the-year-2026/550e8400-e29b-41d4-a716-446655440000';
  const url = `${(await httpTarget(echo)).url}${names}/bot12:AAHk3vvXcT7mQp2LrN8sWd5Y.json`;
  const result = await check({ url, expect: [{ equals: 'welcome' }] });
  expect(result.variants[0]!.evidence!.request.url).toContain(`${names}/********.json`);
  expect(JSON.stringify(result)).not.toContain('AAHk3vv');
});

test.each(['json', 'yaml', 'csv', 'xml'])(
  'the complaint about broken %s quotes no part of a secret',
  async (name) => {
    const hidden = ['zq9-a-long-secret-value'];
    const result = await checkAnswer(
      reply(`application/${name}`, `${hidden[0]},"[: }\n${hidden[0]},]]`),
      { as: [name] },
      { hidden },
    );
    expect(result.reason).toBe('malformed');
    expect(JSON.stringify(result)).not.toContain('zq9');
  },
);

test('evidence keeps what was asked, the status, the headers and the start of the body', async () => {
  const { url } = await httpTarget(
    reply('text/plain', `bad\0gateway\x1b${'.'.repeat(1e5)}`, { 'retry-after': '5' }, 502),
  );
  const { evidence } = (await check({ url, as: ['json'] })).variants[0]!;
  expect(evidence).toMatchObject({
    request: { method: 'GET', url: `${url}/`, headers: { accept: 'application/json' } },
    response: {
      status: 502,
      headers: { 'retry-after': '5' },
      bodyStart: `bad\ufffdgateway\ufffd${'.'.repeat(1988)}…`,
    },
  });
});

test('wherever a text is cut, no piece of a secret is left', () => {
  const pieces = fc.array(fc.constantFrom('QWERTY', 'a', 'b ', '\n'), { maxLength: 30 });
  fc.assert(
    fc.property(pieces, fc.nat(100), (parts, max) => {
      expect(redact(parts.join(''), ['QWERTY'], max)).not.toMatch(/[QWERTY]/);
    }),
  );
});
