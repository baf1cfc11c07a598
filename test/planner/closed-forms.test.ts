import { describe, expect, test } from 'vitest';
import type { Part, Plan } from '../../server/model/plan/plan.js';
import { answerPlan } from '../../server/planner/answer.js';
import { box, planOf, shop } from './plans.js';

const MONTH = 43_800;
const answer = (parts: Part[], more?: Partial<Plan>) => answerPlan(planOf(parts, more));
const at = (name: string, availability: number, more?: Partial<Part>): Part => ({
  name,
  availability,
  ...more,
});
const targetFor = (budgetMinutes: number) => 100 * (1 - budgetMinutes / MONTH);
const never = (more: Partial<Part>) => box('Box', '100000000y', '1s', more);

describe('the mean', () => {
  test('parts in series multiply, and copies multiply their unavailability', () => {
    expect(answer([at('A', 99.95), at('B', 99.99)]).availability).toBeCloseTo(99.95 * 0.9999, 10);
    expect(answer([{ name: 'Either', anyOf: [at('A', 99), at('B', 98)] }]).availability).toBeCloseTo(
      99.98,
      10,
    );
    const region = { name: 'Region', replicas: 2, parts: [at('A', 99.9), at('B', 99.8)] };
    expect(answer([region]).availability).toBeCloseTo(100 * (1 - (1 - 0.999 * 0.998) ** 2), 10);
  });

  test('two of three follow the binomial distribution, whatever the spread of repairs', () => {
    const { availability } = answer([at('A', 99.99, { replicas: 3, needed: 2, repairSpread: 3 })]);
    expect(availability).toBeCloseTo(100 * (3 * 0.9999 ** 2 - 2 * 0.9999 ** 3), 10);
  });

  test('six replicas at three nines keep the digits of eighteen', () => {
    expect(answer([at('A', 99.9, { replicas: 6 })]).downtimeMinutes / (MONTH * 1e-18)).toBeCloseTo(1, 6);
  });

  test('a pair of unequal copies fails over twice for each failure of the sturdier one', () => {
    const pair = { name: 'Pair', failover: '1m', anyOf: [box('A', '100y', '1s'), box('B', '900y', '1s')] };
    expect(answer([pair]).downtimeMinutes / (2 / (1000 * 12))).toBeCloseTo(1, 4);
  });

  test('a failover lasts its full time even when the repair is quicker', () => {
    const pair = box('A', '10y', '1s', {
      replicas: 2,
      failover: '2m',
      failoverSuccess: 75,
      manualFailover: '10m',
    });
    expect(answer([pair]).contributors[0]).toEqual({
      part: 'A',
      cause: 'failover',
      minutes: expect.closeTo(4 / 120, 5),
    });
  });

  test('rolling maintenance stops a part for its switchover, but for its duration if there is no spare', () => {
    const maintenance = [{ perMonth: 2, duration: '1h', rolling: true, switchover: '30s' }];
    expect(answer([never({ replicas: 2, maintenance })]).downtimeMinutes).toBeCloseTo(1, 6);
    expect(answer([never({ replicas: 2, needed: 2, maintenance })]).downtimeMinutes).toBeCloseTo(120, 6);
  });

  test('a copy is taken out in its turn even while the other is broken', () => {
    const rolled = at('A', 99.99, {
      replicas: 2,
      maintenance: [{ perMonth: 1, duration: '1h', rolling: true }],
    });
    expect(answer([rolled]).downtimeMinutes).toBeCloseTo(MONTH * 1e-8 + 120 * (1e-4 - 1e-8), 9);
  });

  test('excluded maintenance takes the failures during it along', () => {
    const part = at('A', 99.9, { maintenance: [{ perMonth: 1, duration: '73h' }] });
    const { downtimeMinutes, budgetMinutes } = answer([part], { excludeMaintenance: true });
    expect([downtimeMinutes, budgetMinutes]).toEqual([expect.closeTo(0.9 * 43.8, 9), 43.8]);
  });
});

describe('the spread of months', () => {
  test('a month is clean if it begins up and nothing fails', () => {
    const { chance } = answer([box('A', '90d', '10d')], { target: 99.99999999 });
    expect(chance).toBeCloseTo(90 * Math.exp(-730 / 2160), 2);
  });

  test('a month that spends its budget to the second meets the target', () => {
    const stopped = (duration: string) =>
      answer([never({ maintenance: [{ perMonth: 3, duration }] })]).chance;
    expect([stopped('14m36s'), stopped('14m36.001s')]).toEqual([expect.closeTo(100, 5), 0]);
  });

  test('with repairs of a fixed length, the count of failures is Poisson', () => {
    const part = box('A', '730h', '1s', { repairSpread: 0 });
    expect(answer([part], { target: targetFor(2 / 60) }).chance).toBeCloseTo(100 * (2.5 / Math.E), 2);
    expect(answer([part], { target: targetFor(1.99 / 60) }).chance).toBeCloseTo(100 * (2 / Math.E), 2);
  });

  test('a fraction of a window a month is the chance of one more', () => {
    const { chance, safeDowntimeMinutes } = answer([
      never({ maintenance: [{ perMonth: 1.3, duration: '30m' }] }),
    ]);
    expect([chance, safeDowntimeMinutes]).toEqual([expect.closeTo(70, 5), 60]);
  });

  test('a thousand short outages a month add up to a normal distribution', () => {
    // An alternating process with exponential times has the variance 2·T·u²(1 − u)·mtbf.
    const deviation = Math.sqrt(2 * MONTH * 0.025 ** 2 * 0.975 * 39);
    const { chance } = answer([box('A', '39m', '1m')], { target: targetFor(0.025 * MONTH + deviation) });
    expect(Math.abs(chance - 84.13)).toBeLessThan(0.3);
  });

  test('a month owes the highest tier of credits that it missed', () => {
    const credits = [
      { below: 99.8, percent: 25 },
      { below: 99.9, percent: 10 },
      { below: 99.85, percent: 5 },
    ];
    const part = never({ maintenance: [{ perMonth: 1.25, duration: '70m' }] });
    const { expectedCreditsPerMonth } = answer([part], { credits, fee: { amount: 1000, currency: 'EUR' } });
    expect(expectedCreditsPerMonth).toBeCloseTo(0.75 * 100 + 0.25 * 250, 4);
  });

  test.each([
    [1, 1, 102, [96, 50, 0, 0]],
    [2, 1, 60, [97, 82, 68, 0]],
    [2, 2, 6, [100, 98, 92, 74]],
    [6, 4, 6, [100, 98, 92, 74]],
  ])(
    'the shop with %i web and %i database replicas gives the table in the docs',
    (web, database, minutes, chances) => {
      const answers = [99, 99.9, 99.95, 99.99].map((target) => answerPlan(shop(web, database, { target })));
      expect(Math.round(answers[0]!.downtimeMinutes)).toBe(minutes);
      expect(answers.map(({ chance }) => Math.round(chance))).toEqual(chances);
      expect(answers[0]!.method).toBe('formula');
    },
  );
});
