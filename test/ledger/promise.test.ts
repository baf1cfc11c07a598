import { expect, test } from 'vitest';
import { mergeHistory } from '../../server/ledger/history.js';
import { experienceIn, promiseOf } from '../../server/ledger/promise.js';
import { erasOf } from '../../server/ledger/terms.js';
import { DAY_MS, MINUTE_MS, type Span } from '../../server/model/base/time.js';
import { type SlaInput, slaSchema } from '../../server/model/sla/sla.js';
import { promiseWarnings } from '../../server/model/wording/promise.js';

const NOW = Date.parse('2026-02-01T00:00Z');

/** Outages every so many days, from one number of days ago to another. */
function every(days: number, minutes: number, [from, to] = [365, 0]): Span[] {
  return Array.from({ length: Math.floor((from - to) / days) }, (_, index) => {
    const start = NOW - (from - 0.4 - index * days) * DAY_MS;
    return { start, end: start + minutes * MINUTE_MS };
  });
}

function promiseAfter(down: Span[], terms: Partial<SlaInput> = {}, days = 365) {
  const sla = slaSchema.parse({ target: 99.9, ...terms });
  const history = mergeHistory({ since: NOW - days * DAY_MS, now: NOW, down, unknown: [], maintenance: [] });
  const eras = erasOf({ sla, downWhen: 'any' });
  return promiseOf(history, eras, experienceIn(history, eras), sla.target);
}

test('the promise is the target whose chance is 95%, in a month of 730 hours', () => {
  const { safeAvailability, safeDowntimeMinutes } = promiseAfter(every(10, 20));
  expect(safeAvailability).toBeCloseTo(100 - safeDowntimeMinutes / 438, 9);
  expect(promiseAfter(every(10, 20), { target: safeAvailability }).chance).toBeCloseTo(95, 0);
  // The worst month of that history had four outages.
  expect(safeDowntimeMinutes).toBeGreaterThan(80);
});

test('two spotless years do not promise 100%', () => {
  for (const period of ['week', 'month'] as const)
    expect(promiseAfter([], { period }, 730).safeAvailability).toBeLessThan(100);
});

test("the promise is for the SLA's own period and terms", () => {
  const down = every(5, 4);
  const month = promiseAfter(down);
  const quarter = promiseAfter(down, { period: 'quarter' });
  expect(quarter.coveredMinutes).toBe(2190 * 60);
  expect(quarter.safeDowntimeMinutes).toBeGreaterThan(2 * month.safeDowntimeMinutes);
  expect(promiseAfter(down, { minimumOutage: '5m' }).outages).toBe(0);
  // February 2026 has four Mondays in 28 days.
  const mondays = promiseAfter(down, { hours: { days: ['mon'], from: '06:00', to: '18:00' } });
  expect(mondays.coveredMinutes).toBeCloseTo((43_800 * 2) / 28, 2);
});

test('a short history and a worsening one each get their warning, and a steady one gets none', () => {
  const warningsOf = (down: Span[], days?: number) => promiseWarnings(promiseAfter(down, {}, days));
  expect(warningsOf(every(10, 20))).toEqual([]);
  expect(warningsOf([...every(10, 20), ...every(30, 600, [35, 0])])).toEqual([]);
  expect(warningsOf(every(10, 20, [150, 0]), 150)).toEqual([expect.stringContaining('thin')]);
  for (const lately of [every(4, 20, [90, 0]), every(10, 60, [90, 0])])
    expect(warningsOf([...every(10, 20, [365, 90]), ...lately])).toEqual([
      expect.stringContaining('getting worse'),
    ]);
});

test('the expected credits of a target are its tiers, weighed by the chance of missing each', () => {
  const credits = [
    { below: 99.9, percent: 10 },
    { below: 99, percent: 25 },
  ];
  const { targets } = promiseAfter(every(10, 20), { credits, fee: { amount: 1000, currency: 'EUR' } });
  const at = (target: number) => targets.find((one) => one.target === target)!;
  const missing = (target: number) => 1 - at(target).chance / 100;
  expect(at(99.9).expectedCreditAmount).toBeCloseTo(100 * missing(99.9) + 150 * missing(99), 6);
  expect(at(99.99).expectedCreditAmount).toBeCloseTo(100 * missing(99.99) + 150 * missing(99.9), 6);
});
