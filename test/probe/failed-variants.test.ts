import { expect, test } from 'vitest';
import type { VariantResult } from '../../server/model/monitor/check.js';
import {
  failedVariantsOf,
  readVariantText,
  variantText,
} from '../../server/model/monitor/failed-variants.js';

const down = (type: string | null, language: string | null = null, reason = 'status') =>
  ({ type, language, reason, status: 'down' }) as VariantResult;

test.each([
  ['html (de)', [down('html', 'de'), down('xml', 'de', 'malformed')]],
  ['json, xml', [down('json', 'de'), down('json', 'en'), down('xml', 'de')]],
  ['pt-BR', [down(null, 'pt-BR')]],
  ['text/plain; note="a (b)"', [down('text/plain; note="a (b)"')]],
])('failed variants are written %s, and read back as they were', (text, variants) => {
  const failed = failedVariantsOf(variants);
  expect(variantText(failed)).toBe(text);
  expect(readVariantText(text)).toEqual(failed);
});
