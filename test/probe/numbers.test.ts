import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYaml } from '../../server/model/base/yaml.js';
import type { Assertion } from '../../server/model/monitor/assertion.js';
import { compareNumbers, quoteLargeNumbers } from '../../server/probe/content/numbers.js';
import { type Fields, reply, verdictOn } from './targets.js';

/** 2^53 + 1, which as a double is the same as its neighbour. */
const ID = '9007199254740993';
const NEIGHBOUR = '9007199254740992';
const ID_AS_FIELD_1 = Buffer.from('088180808080808010', 'hex');
const proto = {
  type: 'protobuf',
  proto: 'syntax = "proto3"; message Row { uint64 id = 1; }',
  message: 'Row',
};

test.each<[string, string | Buffer, Fields['as'], Assertion]>([
  ['application/json', `{"id":${ID}}`, ['json'], { jsonPath: '$.id' }],
  ['text/html', `{"id":${ID}}`, undefined, { jsonPath: '$.id' }],
  ['application/vnd.api+json', `{"meta":{"id":${ID}}}`, ['jsonapi'], { jsonPath: '$.meta.id' }],
  ['application/health+json', `{"status":"warn","id":${ID}}`, ['health'], { jsonPath: '$.id' }],
  ['application/yaml', `id: ${ID}`, ['yaml'], { jsonPath: '$.id' }],
  ['text/csv', `id,name\n${ID}.0,tea`, ['csv'], { jsonPath: '$[0].id' }],
  ['application/xml', `<id>${ID}</id>`, ['xml'], { xpath: '/id' }],
  ['application/x-protobuf', ID_AS_FIELD_1, [proto], { jsonPath: '$.id' }],
  ['text/plain', `${ID}\n`, ['text'], {}],
])('in %s, a whole number past 2^53 is not its neighbour', async (type, body, as, subject) => {
  const comparisons = [{ equals: ID }, { equals: NEIGHBOUR }, { atLeast: ID }, { atMost: NEIGHBOUR }];
  const verdicts = comparisons.map((one) =>
    verdictOn(reply(type, body), { as, expect: [{ ...subject, ...one }] }),
  );
  expect(await Promise.all(verdicts)).toEqual(['up', 'assertion', 'up', 'assertion']);
});

test('a filter tells such numbers apart too', async () => {
  const rows = reply(
    'application/json',
    `[{"id":${NEIGHBOUR},"next":${ID},"n":1},{"id":${ID},"next":5,"n":2}]`,
  );
  const assertions = [
    { jsonPath: `$[?@.id == ${ID}].n`, equals: 2 },
    { jsonPath: '$[?@.id < @.next].n', equals: 1 },
    { jsonPath: '$[?@.id > @.next].n', equals: 2 },
    { jsonPath: '$[?@.id > 5 && @.n != 1].n', equals: 2 },
  ];
  expect(await verdictOn(rows, { expect: assertions })).toBe('up');
});

test('a config file keeps every digit of an expected number', () => {
  const read = parseYaml(`[{ equals: ${ID} }, { atMost: 12 }]`, 'nines.yaml').interpret((content) => content);
  expect(read).toEqual([{ equals: ID }, { atMost: 12 }]);
});

test('two hashes that both spell infinity differ, and a decimal is as exact as a double', () => {
  expect(compareNumbers('12e3456', '98e7654')).toBeLessThan(0);
  expect(compareNumbers('0.10000000000000001', 0.1)).toBe(0);
  expect(compareNumbers('1.50e1', '+015')).toBe(0);
});

test('digits within JSON strings are left alone', () => {
  expect(JSON.parse(quoteLargeNumbers(`["\\\\", "a\\" ${ID}", -${ID}, 1e400, 2.5]`))).toEqual([
    '\\',
    `a" ${ID}`,
    `-${ID}`,
    '1e400',
    2.5,
  ]);
});

test('long whole numbers are ordered as BigInt orders them', () => {
  const pairs = fc.property(fc.bigInt(), fc.bigInt(-2n, 2n), (one, step) => {
    expect(Math.sign(compareNumbers(String(one + step), String(one))) || 0).toBe(Math.sign(Number(step)));
  });
  fc.assert(pairs, { seed: 1 });
});
