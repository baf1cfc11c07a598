import { expect, test } from 'vitest';
import { DAY, MINUTE, type Pair, periodOf, periodsOf } from './support.js';

const credits = [
  { below: 99, percent: 25 },
  { below: 99.9, percent: 10 },
];

function lasting(ms: number, start = '2025-09-10T00:00Z'): Pair {
  return [start, new Date(Date.parse(start) + ms).toISOString()];
}

test.each([
  [99.9, 2_592_000],
  [99.99, 259_200],
  [99.95, 1_296_000],
  [99.999, 25_920],
  [99.7, 7_776_000],
  [90, 259_200_000],
])('%d%% is met by exactly %d ms in 30 days, and missed by one more', (target, budgetMs) => {
  const sla = { target, credits: [{ below: target, percent: 10 }] };
  expect(periodOf({ sla, down: [lasting(budgetMs)] })).toMatchObject({
    met: true,
    remainingSeconds: 0,
    availability: target,
    creditPercent: 0,
  });
  expect(periodOf({ sla, down: [lasting(budgetMs + 1)] })).toMatchObject({
    met: false,
    remainingSeconds: -0.001,
    creditPercent: 10,
  });
});

test('the highest credit of the missed tiers is owed, whatever their order', () => {
  const sla = { credits, fee: { amount: 12_000, currency: 'EUR' } };
  expect(periodOf({ sla, down: [lasting(432 * 60_000)] })).toMatchObject({
    creditPercent: 10,
    creditAmount: 1200,
  });
  expect(periodOf({ sla, down: [lasting(433 * 60_000)] })).toMatchObject({
    creditPercent: 25,
    creditAmount: 3000,
  });
});

test('an open period is judged as if the rest were up', () => {
  const period = periodOf({
    sla: { credits },
    now: '2025-09-01T02:00Z',
    down: [lasting(3_600_000, '2025-09-01T00:00Z')],
  });
  expect(period).toMatchObject({ availability: 50, creditPercent: 10, met: false, chance: 0, closed: false });
});

test('a period whose record begins late is partial, and its budget and fee shrink with it', () => {
  const period = periodOf({ since: '2025-09-21T00:00Z', sla: { fee: { amount: 900, currency: 'USD' } } });
  expect(period).toMatchObject({
    partial: true,
    excludedSeconds: 20 * DAY,
    budgetSeconds: 864,
    feeAmount: 300,
    coverage: 100,
  });
});

test('with no data nothing is met, missed or owed', () => {
  const period = periodOf({ sla: { credits }, unknown: [['2025-08-01T00:00Z', '2025-11-01T00:00Z']] });
  expect(period).toMatchObject({ availability: null, met: null, coverage: 0, creditPercent: 0 });
});

test.each([
  ['ignore', { unknownSeconds: 3 * DAY, downSeconds: 0, budgetSeconds: 2332.8, met: true }],
  ['down', { unknownSeconds: 0, downSeconds: 3 * DAY, budgetSeconds: 2592, met: false }],
  ['up', { unknownSeconds: 0, upSeconds: 30 * DAY, budgetSeconds: 2592, met: true }],
] as const)('"unknown: %s" changes neither the coverage nor the count of outages', (policy, figures) => {
  const period = periodOf({ sla: { unknown: policy }, unknown: [lasting(3 * DAY * 1000)] });
  expect(period).toMatchObject({ ...figures, coverage: 90, outages: 0 });
});

test('a restart cannot erase an outage, but five unknown minutes part two', () => {
  const around = (gapEnd: string, end: string) =>
    periodOf({
      sla: { minimumOutage: '1m' },
      down: [lasting(20_000), [gapEnd, end]],
      unknown: [['2025-09-10T00:00:20Z', gapEnd]],
    });
  expect(around('2025-09-10T00:05:19Z', '2025-09-10T00:05:39Z')).toMatchObject({
    downSeconds: 40,
    unknownSeconds: 299,
    outages: 1,
  });
  expect(around('2025-09-10T00:05:20Z', '2025-09-10T00:05:40Z')).toMatchObject({
    downSeconds: 0,
    outages: 0,
  });
});

test('the minimum applies to the whole outage, before borders and windows cut it', () => {
  const periods = periodsOf({
    sla: { minimumOutage: '5m' },
    until: '2025-10-02T00:00Z',
    down: [lasting(5 * 60_000, '2025-09-30T23:58Z'), lasting(10 * 60_000)],
    maintenance: [lasting(9 * 60_000)],
  });
  expect(periods).toMatchObject([
    { downSeconds: 3 * MINUTE, outages: 2 },
    { downSeconds: 3 * MINUTE, outages: 1 },
  ]);
});

test('where maintenance counts, a window excuses nothing', () => {
  const story = { down: [lasting(600_000)], maintenance: [lasting(3_600_000)] };
  expect(periodOf(story)).toMatchObject({ downSeconds: 0, outages: 0, excludedSeconds: 3600 });
  expect(periodOf({ ...story, sla: { maintenanceCounts: true } })).toMatchObject({
    downSeconds: 600,
    excludedSeconds: 0,
    budgetSeconds: 2592,
  });
});

test('a planned window shrinks the budget before it begins', () => {
  const sla = { maintenance: [{ from: '2025-09-20', to: '2025-09-21' }] };
  expect(periodOf({ sla, now: '2025-09-02T00:00Z' })).toMatchObject({
    excludedSeconds: 0,
    budgetSeconds: 2505.6,
  });
});
