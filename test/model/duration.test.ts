import fc from 'fast-check';
import { expect, test } from 'vitest';
import { durationSchema, parseDurationMs, toDuration, toMs } from '../../server/model/base/duration.js';
import { validate } from '../../server/model/base/validate.js';

test.each([
  ['500ms', 500],
  ['1.1s', 1100],
  ['1h30m', 5_400_000],
  ['1h 30m', 5_400_000],
  ['2w', 1_209_600_000],
  ['1y', 31_536_000_000],
])('%s is %d ms', (text, ms) => expect(parseDurationMs(text)).toBe(ms));

test.each(['', '30', '-5s', '5 minutes', '1,5h', '1M', 's'])('"%s" is no duration', (text) => {
  expect(parseDurationMs(text)).toBeNull();
});

test('a duration reads back as it was written', () => {
  fc.assert(fc.property(fc.integer({ min: 0, max: 1e11 }), (ms) => toMs(toDuration(ms)) === ms));
});

test('a bare number is told to take a unit', () => {
  expect(validate(durationSchema(), 30)).toMatchObject({
    problems: [{ hint: expect.stringContaining('"30s"') }],
  });
});
