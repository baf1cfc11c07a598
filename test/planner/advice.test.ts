import { expect, test } from 'vitest';
import { adviceFor } from '../../server/planner/advice.js';
import { analyzePlan } from '../../server/planner/analysis.js';
import { answerPlan } from '../../server/planner/answer.js';
import { calibrate } from '../../server/planner/calibration.js';
import { gridOf } from '../../server/planner/grid.js';
import { applyOverrides } from '../../server/planner/overrides.js';
import { parsePlan } from '../../server/planner/parse-plan.js';
import { PRESETS, USUAL_PRESET } from '../../server/planner/presets.js';
import { formatPromise } from '../../server/model/wording/format.js';
import { ceilingSentence, formatPlanChance, verdictOf } from '../../server/planner/wording.js';
import { box, planOf, regions, shop } from './plans.js';

test('three nines take a second web server and a second database, for €330', () => {
  const { advice, grid, ceiling } = analyzePlan(shop());
  expect(grid).toHaveLength(24);
  expect(grid.at(-1)).toMatchObject({ web: 6, database: 4, summary: { costPerMonth: 6 * 70 + 4 * 260 } });
  expect(ceiling.reachesTarget).toBe(true);
  expect(advice[0]).toMatchObject({
    kind: 'hardware',
    reachesTarget: true,
    extraCostPerMonth: 330,
    plan: shop(2, 2),
  });
});

test('no hardware buys four nines, and each piece of advice gives what it says', () => {
  const plan = shop(1, 1, { target: 99.99 });
  const { advice, ceiling } = analyzePlan(plan);
  expect(Math.round(ceiling.chance)).toBe(74);
  expect(ceilingSentence(plan, ceiling)).toMatch(
    /^No amount of hardware.*In the way: Bad release.*Load balancer/,
  );
  expect(advice.filter(({ reachesTarget }) => reachesTarget).map(({ kind }) => kind)).toEqual(['both']);
  for (const option of advice) expect(answerPlan(parsePlan(option.plan))).toMatchObject(option.summary);
});

test('a second web server that is updated all at once gets the advice to roll', () => {
  const stopped = ['Web.Releases.rolling=false', 'Web.OS patches.rolling=false'];
  const { advice } = analyzePlan(applyOverrides(shop(2, 2), [...stopped, 'target=99.95']));
  const build = advice.find(({ kind }) => kind === 'engineering')!;
  expect(build).toMatchObject({ reachesTarget: true, extraCostPerMonth: 0 });
  expect(build.changes.map(({ description }) => description)).toContain(
    'Update Web in rotation, one replica at a time',
  );
});

test('the ceiling is never below a cell of the grid', () => {
  // Each failover spends the whole budget, while most repairs are over sooner. No failure at all has a chance of 1/e.
  const { ceiling, grid } = analyzePlan(
    planOf([box('Web', '730h', '30m', { role: 'web', replicas: 2, failover: '45m' })]),
  );
  expect(grid[1]!.summary!.chance).toBeCloseTo(100 / Math.E, 0);
  expect(ceiling.chance).toBe(grid[0]!.summary!.chance);
});

test('buying is not added to engineering that is enough by itself', () => {
  const advice = adviceFor(regions, []);
  expect(advice.map(({ kind, reachesTarget }) => [kind, reachesTarget])).toEqual([
    ['hardware', false],
    ['engineering', true],
  ]);
});

test('a plan that can promise its target needs no advice', () => {
  expect(analyzePlan(shop(2, 2, { target: 99.5 })).advice).toEqual([]);
});

test('a plan that meets its target with no margin is told how to gain one', () => {
  const { chance, cautiousAvailability, advice } = analyzePlan(shop(2, 2));
  expect(chance).toBeGreaterThan(95);
  expect(cautiousAvailability).toBeLessThan(99.9);
  expect(Math.max(...advice.map(({ summary }) => summary.cautiousAvailability))).toBeGreaterThanOrEqual(99.9);
});

test('without a history, the promise is twice the larger of a bad month and the mean, and never 100%', () => {
  const often = answerPlan(shop());
  expect(often.cautiousDowntimeMinutes).toBe(2 * often.safeDowntimeMinutes);
  // 100 hours in every 100,100 are 43.756 minutes of a month, though 99 months in 100 have no outage.
  const rare = answerPlan(planOf([box('Disk', '100000h', '100h')]));
  expect(rare).toMatchObject({
    safeAvailability: 100,
    cautiousDowntimeMinutes: expect.closeTo(2 * 43.756, 2),
  });
  expect(answerPlan(planOf([box('Web', '10y', '1s', { replicas: 6 })])).cautiousAvailability).toBeLessThan(
    100,
  );
});

test('with a history, a change scales its promise by the ratio of the means', () => {
  const history = { promiseMinutes: 300, modelMinutes: 43.8 };
  const promiseAt = (mtbf: string) =>
    answerPlan({ ...planOf([box('Shop', mtbf, '1h')]), history }).cautiousDowntimeMinutes;
  expect([promiseAt('999h'), promiseAt('1999h')]).toEqual([expect.closeTo(300, 6), expect.closeTo(150, 6)]);
});

test('the grid leaves out sizes below what is needed, and a role that no part has', () => {
  const grid = gridOf(planOf([box('Web', '10y', '1h', { role: 'web', replicas: 3, needed: 3 })]));
  expect(grid.map(({ web, database, summary }) => [web, database, summary !== null])).toEqual(
    [1, 2, 3, 4, 5, 6].map((web) => [web, null, web >= 3]),
  );
});

test('the usual preset opens on a verdict in plain words', () => {
  const { plan } = USUAL_PRESET;
  expect(verdictOf(plan, answerPlan(plan))).toEqual(
    expect.stringMatching(
      /^With 1 web server and 1 database in 1 zone you can promise 9[\d.]+%\. If the plan's numbers are right, you would meet 99.9% in 5 months out of 10\.$/,
    ),
  );
});

test('every preset is a valid plan', () => {
  for (const { plan } of PRESETS) expect(parsePlan(plan)).toEqual(plan);
});

test('a promise is rounded down to the digits of a contract', () => {
  expect([99.19, 99.9, 99.8999, 99.9391, 99.99999, 87.65].map(formatPromise).join(' ')).toBe(
    '99.1% 99.9% 99.8% 99.93% 99.99999% 87.6%',
  );
});

test('a chance that falls short of 95% is never shown as 95%', () => {
  expect([94.4, 94.99, 95, 95.6].map(formatPlanChance)).toEqual(['94%', '94%', '95%', '96%']);
});

test('calibration gives the F-distribution interval', () => {
  // From tables: the 97.5th percentile of F(20, 20) is 2.4645, and that of F(2, 2) is 39.
  const ten = calibrate(Array(10).fill(60), 9990 * 60)!;
  expect(ten).toMatchObject({
    mtbf: '41d15h',
    mttr: '1h',
    repairSpread: 0,
    availability: expect.closeTo(99.9, 9),
  });
  expect(ten.interval.low).toBeCloseTo(100 / (1 + 2.4645 / 999), 4);
  expect(ten.interval.high).toBeCloseTo(100 / (1 + 1 / 2.4645 / 999), 4);
  expect(calibrate([60], 999 * 60)).toMatchObject({
    repairSpread: null,
    interval: { low: expect.closeTo(96.24, 2) },
  });
  expect(calibrate([10, 20, 30], 1e5)!.repairSpread).toBe(0.5);
  expect(calibrate([], 1e5)).toBeNull();
});
