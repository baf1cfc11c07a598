import { describe, expect, test } from 'vitest';
import type { Assertion } from '../../server/model/monitor/assertion.js';
import { checkAnswer, reply, replyJson, replyStatus, verdictOn } from './targets.js';

const JSON_BODY =
  '{"items":[{"n":3,"price":"2.50","id":"9007199254740993"},{"n":0}],"tags":["admin-x"],"none":null}';
const XML_BODY =
  '<feed xmlns="urn:a" xmlns:m="urn:m"><e m:id="7"> one <![CDATA[& two]]></e><g><e>3</e></g><m:x/></feed>';
const HTML_BODY = '<!doctype html><html lang=de><main @click=x><h1>Tea\n &amp; more</h1><p>3<p>4</main>';
const HEADERS = { 'x-count': '10', 'x-city': Buffer.from('Zürich').toString('latin1') };

describe.each<[string, string, [Assertion, boolean][]]>([
  [
    'text/plain',
    'OK 42\n',
    [
      [{ equals: 'OK 42' }, true],
      [{ contains: 42 }, true],
      [{ contains: 'ok' }, false],
      [{ notContains: 'OK' }, false],
      [{ matches: '(?i)^ok \\d+' }, true],
      [{ matches: '^OK 42$' }, true],
      [{ matches: '^OK$' }, false],
      [{ header: 'X-City', equals: 'Zürich' }, true],
      [{ atLeast: 0 }, false],
      [{ exists: true }, true],
      [{ header: 'X-Count', equals: 10 }, true],
      [{ header: 'x-count', atMost: 9 }, false],
      [{ header: 'X-None', notContains: 'a' }, false],
      [{ header: 'constructor', exists: false }, true],
      [{ jsonPath: '$.a', exists: true }, false],
    ],
  ],
  [
    'application/json',
    JSON_BODY,
    [
      [{ jsonPath: '$.items[*].n', atLeast: 3 }, true],
      [{ jsonPath: '$..n', equals: 0 }, false],
      [{ jsonPath: '$..price', equals: 2.5 }, true],
      [{ jsonPath: '$..id', equals: '9007199254740992' }, false],
      [{ jsonPath: '$.none', equals: null }, true],
      [{ jsonPath: '$.none', exists: true }, true],
      [{ jsonPath: '$.none', atMost: 1 }, false],
      [{ jsonPath: '$.gone', notContains: 'a' }, false],
      [{ jsonPath: '$.gone', exists: false }, true],
      [{ jsonPath: '$.tags', contains: 'admin-x' }, true],
      [{ jsonPath: '$.tags', contains: 'admin' }, false],
      [{ jsonPath: '$.tags[?match(@, "a.*x")]', exists: true }, true],
    ],
  ],
  [
    'application/xml',
    XML_BODY,
    [
      [{ xpath: '/feed/e', equals: 'one & two' }, true],
      [{ xpath: '//g/e | /feed/e', contains: 'one' }, true],
      [{ xpath: '//e/@id', equals: 7 }, true],
      [{ xpath: '//e/@m:id', equals: 7 }, true],
      [{ xpath: '/feed/x', exists: true }, true],
      [{ xpath: 'count(//e)', equals: 2 }, true],
      [{ xpath: '(//e)[last()] = 3', equals: true }, true],
      [{ xpath: 'name(//x)', equals: 'm:x' }, true],
      [{ xpath: '/feed/e/text()', equals: 'one & two' }, true],
      [{ xpath: '//other:e', exists: true }, false],
      [{ css: 'g > e', equals: 3 }, true],
    ],
  ],
  [
    'text/html',
    HTML_BODY,
    [
      [{ css: 'main > h1', equals: 'Tea & more' }, true],
      [{ css: 'p', atLeast: 4 }, false],
      [{ css: '.error', exists: false }, true],
      [{ xpath: '/html/main/p[2]', equals: 4 }, true],
      [{ xpath: '/html/@lang', equals: 'de' }, true],
    ],
  ],
  [
    'text/html',
    '<!doctype html><title>Stock</title><table><thead><tr><th>n</thead>\n<tr><td>3</table>',
    [
      [{ css: 'body > table > tbody > tr > td', equals: 3 }, true],
      [{ xpath: '/html/body/table/tbody/tr[1]/td', equals: 3 }, true],
      [{ css: 'body', contains: 'Stock' }, false],
    ],
  ],
  [
    'text/csv',
    'name;n\n"green\ntea";07\n',
    [
      [{ jsonPath: '$[0].n', equals: 7 }, true],
      [{ jsonPath: '$[?@.n > 5 && @.n == "07"].name', contains: 'tea' }, true],
      [{ jsonPath: '$[?7 != @.n || @.name < 1]', exists: true }, false],
      [{ jsonPath: '$[1]', exists: true }, false],
    ],
  ],
  ['application/yaml', 'a: &a { n: 1 }\nb: *a', [[{ jsonPath: '$.b.n', equals: 1 }, true]]],
])('in %s', (type, body, cases) => {
  test.each(cases)('%j is %s, with or without asking for the type', async (assertion, holds) => {
    for (const as of [[type], undefined]) {
      const verdict = await verdictOn(reply(type, Buffer.from(body), HEADERS), { as, expect: [assertion] });
      expect(verdict).toBe(holds ? 'up' : 'assertion');
    }
  });
});

test('a failure shows what was expected and what was there', async () => {
  const { message } = await checkAnswer(replyJson({ stock: 0 }), {
    as: [{ type: 'json', expect: [{ jsonPath: '$.stock', atLeast: 1 }] }],
  });
  expect(message).toBe('Expected $.stock to be at least 1, but found 0.');
});

test('a 204 has nothing that an assertion could find', async () => {
  expect(
    await verdictOn(replyStatus(204), { as: ['json'], expect: [{ jsonPath: '$.a', exists: true }] }),
  ).toBe('assertion');
});

test('patterns that would backtrack for ever give a verdict, within JSONPath too', async () => {
  const answer = replyJson([`${'a'.repeat(5000)}!`]);
  expect(await verdictOn(answer, { expect: [{ matches: '"(a+)+"' }] })).toBe('assertion');
  expect(await verdictOn(answer, { expect: [{ jsonPath: '$[?search(@, "(a+)+b")]', exists: true }] })).toBe(
    'assertion',
  );
});

test('XPath finds the first of 30,000 siblings', async () => {
  const body = `<a>${Array.from({ length: 30_000 }, (_, index) => `<n>${index}</n>`).join('')}</a>`;
  const expectations = [
    { xpath: '//n', equals: 0 },
    { xpath: 'count(/a/n[. > 9])', equals: 29_990 },
  ];
  expect(await verdictOn(reply('text/xml', body), { timeout: '30s', expect: expectations })).toBe('up');
});

test('a body too deep to search is malformed', async () => {
  const answer = reply('application/json', '['.repeat(1e5) + ']'.repeat(1e5));
  expect(await verdictOn(answer, { expect: [{ jsonPath: '$..a', exists: true }] })).toBe('malformed');
});
