import { expect, test } from 'vitest';
import { inert, inertWithEntities } from '../../server/notify/compose/inert.js';

test.each([
  ['@channel', '@|channel'],
  ['ops@evil.test', 'ops@|evil.|test'],
  ['~town-square #general', '~|town-square #|general'],
  ['<users/all>', '<|users/all>'],
  ['![a](//x) [b][c] [c]: d', '![a]|(//x) [b]|[c] [c]|: d'],
  ['https://evil.test www.1.test', 'https:|//evil.|test www.|1.|test'],
  ['10.0.0.1', '10.|0.0.1'],
  ['tel:0123 /start', 'tel:|0123 /|start'],
  ['&commat;all &#64;all', '&|commat;all &|#|64;all'],
  ['one\n# two\u202e', 'one # two '],
  ['99.9% at 14:05: 3.5 s, text/html', '99.9% at 14:05: 3.5 s, text/html'],
])('%j can neither mention nor link', (text, broken) => {
  expect(inert(text).replaceAll('\u200b', '|')).toBe(broken);
});

test("Slack's markup is written as entities", () => {
  expect(inertWithEntities('<!here> & co')).toBe('&lt;!here&gt; &amp; co');
});
