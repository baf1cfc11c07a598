import { expect, test } from 'vitest';
import { formatSums } from '../../server/model/wording/sums.js';

test('a sum of less than half a coin is not named', () => {
  const totals = [
    { currency: 'EUR', amount: 0.004 },
    { currency: 'GBP', amount: 0.01 },
    { currency: 'JPY', amount: 0.4 },
  ];
  expect(formatSums(totals)).toBe('£0.01');
});
