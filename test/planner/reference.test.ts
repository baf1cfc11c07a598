import { expect, test } from 'vitest';
import { monthsIn } from '../../server/model/plan/plan.js';
import { outlookOf } from '../../server/planner/outlook.js';
import { Memo } from '../../server/planner/simulate.js';
import { eventsPerMonth, sum, systemOf } from '../../server/planner/system.js';
import { SHARED_PLANS } from './shared-plans.js';
import { box, planOf } from './plans.js';
import { referencePeriods } from './reference.js';
import { VARIED_PLANS } from './varied-plans.js';

/** The default is quick. A larger number makes the comparison tighter. */
const EVENTS = Number(process.env.PLANNER_REFERENCE_EVENTS ?? 60_000);
const EVENTS_IN_A_RUN = 30_000;

test.each([...VARIED_PLANS, ...SHARED_PLANS])('the engine agrees with plain simulation on $name', (plan) => {
  const runPeriods = Math.round(EVENTS_IN_A_RUN / eventsPerMonth(systemOf(plan)) / monthsIn(plan));
  const runs = Array.from({ length: Math.ceil(EVENTS / EVENTS_IN_A_RUN / (plan.shared ? 2 : 1)) }, (_, run) =>
    referencePeriods(plan, runPeriods, 1 + run * 7919),
  );
  const months = Float64Array.from(runs.flat()).sort();
  const mean = sum([...months], (minutes) => minutes) / months.length;
  const meanError = Math.sqrt(sum([...months], (minutes) => (minutes - mean) ** 2)) / months.length;
  const { downtimeMinutes, within } = outlookOf(plan, new Memo());

  // The promised 1% and half a point, and three standard errors of the reference.
  expect(Math.abs(downtimeMinutes * monthsIn(plan) - mean)).toBeLessThan(0.01 * mean + 3 * meanError);
  for (const quantile of [0.25, 0.5, 0.8, 0.95]) {
    const minutes = months[Math.floor(quantile * months.length)]! + 0.001;
    const share = (months.findLastIndex((month) => month <= minutes) + 1) / months.length;
    const shareError = Math.sqrt((share * (1 - share)) / months.length);
    expect(Math.abs(within(minutes) - share), `within ${minutes} minutes`).toBeLessThan(
      0.005 + 3 * shareError,
    );
  }
});

test('fragile unequal copies inside copies that fail over keep the mean within 1%', () => {
  const anyOf = [
    box('A', '5d', '1h', { repairSpread: 0 }),
    box('B', '10d', '2d', { repairSpread: 2 }),
    box('C', '60d', '1h'),
  ];
  const plan = planOf([
    { name: 'Region', replicas: 3, failover: '5m', parts: [{ name: 'Pool', needed: 2, anyOf }] },
  ]);
  // From 368,000 months of plain simulation, with a standard error of 0.2%. The formula alone is 2.5% lower.
  expect(Math.abs(outlookOf(plan, new Memo()).downtimeMinutes / 3.62 - 1)).toBeLessThan(0.01);
});
