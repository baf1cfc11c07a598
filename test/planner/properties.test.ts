import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Part } from '../../server/model/plan/plan.js';
import { answerPlan } from '../../server/planner/answer.js';
import { sum } from '../../server/planner/system.js';
import { box, planOf } from './plans.js';

const RUNS = { numRuns: 40 };

/** Sturdy enough for the formula, so that each run takes milliseconds. */
const part: fc.Arbitrary<Part> = fc.record({
  name: fc.constantFrom('A', 'B', 'C'),
  mtbf: fc.integer({ min: 200, max: 2000 }).map((days) => `${days}d`),
  mttr: fc.integer({ min: 2, max: 120 }).map((minutes) => `${minutes}m`),
  repairSpread: fc.constantFrom(0, 0.5, 1, 2),
  replicas: fc.integer({ min: 1, max: 3 }),
  failover: fc.constantFrom('0s', '20s', '3m'),
  failoverSuccess: fc.constantFrom(100, 90),
  maintenance: fc.array(
    fc.record({
      perMonth: fc.constantFrom(0.5, 1, 2),
      duration: fc.constantFrom('2m', '10m'),
      rolling: fc.boolean(),
    }),
    { maxLength: 1 },
  ),
});
const parts = fc.array(part, { minLength: 1, maxLength: 4 });
const target = fc.constantFrom(99, 99.5, 99.9, 99.93, 99.95, 99.99, 99.999);

test('a higher target is never more likely', () => {
  const property = fc.property(parts, target, target, (all, first, second) => {
    const chanceOf = (percent: number) => answerPlan(planOf(all, { target: percent })).chance;
    expect(chanceOf(Math.max(first, second))).toBeLessThanOrEqual(chanceOf(Math.min(first, second)) + 1e-4);
  });
  fc.assert(property, RUNS);
});

test('faster repair never hurts', () => {
  const property = fc.property(parts, target, ([first, ...rest], percent) => {
    const faster = { ...first!, mttr: `${parseInt(first!.mttr!) / 2}m` };
    const [before, after] = [first!, faster].map((one) =>
      answerPlan(planOf([one, ...rest], { target: percent })),
    );
    expect(after!.downtimeMinutes).toBeLessThanOrEqual(before!.downtimeMinutes * (1 + 1e-4));
    expect(after!.chance).toBeGreaterThanOrEqual(before!.chance - 0.02);
  });
  fc.assert(property, RUNS);
});

test('contributors come largest first and add up, and so does the spread', () => {
  const property = fc.property(parts, fc.boolean(), (all, excludeMaintenance) => {
    const { contributors, availability, spread } = answerPlan(planOf(all, { excludeMaintenance }));
    const minutes = contributors.map((one) => one.minutes);
    expect(minutes).toEqual(minutes.toSorted((a, b) => b - a));
    expect(sum(minutes, (one) => one)).toBeCloseTo(438 * (100 - availability), 6);
    expect(sum(spread, ({ percent }) => percent)).toBeCloseTo(100, 6);
  });
  fc.assert(property, RUNS);
});

test('the safe promise is met in 95% of months, and nothing a second better is', () => {
  const property = fc.property(parts, (all) => {
    const { safeDowntimeMinutes } = answerPlan(planOf(all));
    fc.pre(safeDowntimeMinutes > 0.1);
    const chanceOf = (minutes: number) => answerPlan(planOf(all, { target: 100 - minutes / 438 })).chance;
    expect(chanceOf(safeDowntimeMinutes)).toBeGreaterThan(95 - 1e-6);
    expect(chanceOf(safeDowntimeMinutes - 1 / 60)).toBeLessThan(95);
  });
  fc.assert(property, RUNS);
});

test('a simulated plan answers alike each time, and a sturdy neighbour adds no noise', () => {
  const fragile = box('Pool', '60d', '2d', { replicas: 2 });
  const chanceWith = (replicas: number) =>
    answerPlan(planOf([fragile, box('Web', '1y', '1h', { replicas })]));
  const first = chanceWith(3);
  expect(first.method).toBe('simulation');
  expect(chanceWith(3)).toEqual(first);
  expect(chanceWith(4).chance).toBeCloseTo(first.chance, 4);
});
