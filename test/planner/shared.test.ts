import { expect, test } from 'vitest';
import type { Part, Plan } from '../../server/model/plan/plan.js';
import { slaSchema } from '../../server/model/sla/sla.js';
import { analyzePlan } from '../../server/planner/analysis.js';
import { answerPlan } from '../../server/planner/answer.js';
import { applyOverrides } from '../../server/planner/overrides.js';
import { parsePlan } from '../../server/planner/parse-plan.js';
import { placementNotes } from '../../server/planner/placement.js';
import { planFromYaml } from '../../server/planner/plan-yaml.js';
import { contractsOf } from '../../server/planner/terms.js';
import { adviceSentence } from '../../server/planner/wording.js';
import { withZones, zonesOf } from '../../server/planner/zones.js';
import { box, planOf, shop } from './plans.js';

const [A, B] = ['Zone A', 'Zone B'];
const shared = [A, B].map((name) => ({ name, mtbf: '1y', mttr: '4h' }));
const [ZONE_DOWN, WEB_DOWN, MONTH] = [4 / 8764, 4 / 724, 43_800];
const web = (more: Partial<Part>) => box('Web', '30d', '4h', { role: 'web', replicas: 2, ...more });
const minutesBy = (plan: Plan) =>
  Object.fromEntries(
    answerPlan(plan).contributors.map(({ part, cause, minutes }) => [`${part} ${cause}`, minutes]),
  );

test('two servers in one zone are down for 21.3 minutes a month, and for 1.6 if each names a zone of its own', () => {
  expect(answerPlan(planOf([web({ across: [A] })], { shared })).downtimeMinutes).toBeCloseTo(21.3, 1);
  const anyOf = ['1', '2'].map((name) => ({ name, parts: [box(`Web ${name}`, '30d', '4h'), shared[0]!] }));
  const { downtimeMinutes, warnings } = answerPlan(planOf([{ name: 'Pair', anyOf }]));
  expect(downtimeMinutes).toBeCloseTo(1.6, 1);
  expect(warnings).toEqual([expect.stringContaining('2 components in different copies are called "Zone A"')]);
});

test('a shared cause that nothing names changes nothing, and gets a warning', () => {
  const { warnings, ...answer } = answerPlan(shop(2, 2, { shared: shared.slice(1) }));
  expect({ ...answer, warnings: [] }).toEqual(answerPlan(shop(2, 2)));
  expect(warnings).toEqual([expect.stringContaining('No part names the shared cause "Zone B"')]);
});

test('a zone is blamed while the service would be up without it, and two that would each do split the time', () => {
  const minutes = minutesBy(planOf([web({ across: [A, B] })], { shared }));
  const alone = ZONE_DOWN * (1 - ZONE_DOWN) * WEB_DOWN * (1 - WEB_DOWN);
  const together = ZONE_DOWN ** 2 * (1 - WEB_DOWN ** 2);
  expect(minutes['Web failure']).toBeCloseTo(MONTH * WEB_DOWN ** 2, 6);
  expect(minutes['Zone A failure']).toBeCloseTo(MONTH * (alone + together / 2), 6);
  expect(minutes['Zone B failure']).toBeCloseTo(minutes['Zone A failure']!, 9);
});

test('a zone that fails once in a century still costs its failover, but not where the spare is in it too', () => {
  const rare = [A, B].map((name) => ({ name, mtbf: '100y', mttr: '1h' }));
  const pair = (across: string[]) =>
    planOf([box('Pair', '1000000y', '1h', { replicas: 2, failover: '1m', across })], { shared: rare });
  expect(1200 * answerPlan(pair([A, B])).downtimeMinutes).toBeCloseTo(1, 2);
  expect(minutesBy(pair([A]))['Zone A failover']).toBeUndefined();
});

test('an instant is down by the highest share among the parts that are down', () => {
  const parts = [10, 40].map((affects) => ({
    name: `For ${affects}`,
    availability: 90,
    mttr: '2d',
    affects,
  }));
  expect(answerPlan(planOf(parts)).downtimeMinutes).toBeCloseTo(MONTH * (0.1 * 0.4 + 0.9 * 0.1 * 0.1), 6);
  expect(answerPlan(planOf([box('Idle', '9d', '1h', { affects: 0 })]))).toMatchObject({
    downtimeMinutes: 0,
    chance: 100,
  });
});

test('a failover under the minimum is free, and one of exactly the minimum is not', () => {
  const pair = box('Pair', '1y', '10m', { replicas: 2, failover: '1m' });
  expect(minutesBy(planOf([pair], { minimumOutage: '61s' }))['Pair failover']).toBeUndefined();
  expect(minutesBy(planOf([pair], { minimumOutage: '1m' }))['Pair failover']).toBeCloseTo(1 / 12, 3);
});

test('the budget, chance and promises are for the period, and the mean and credits for a month', () => {
  const money = { fee: { amount: 900, currency: 'EUR' }, credits: [{ below: 99.99, percent: 10 }] };
  const parts = [box('Box', '1y', '1h', { repairSpread: 0 })];
  const answer = answerPlan(planOf(parts, { target: 99.99, period: 'quarter', ...money }));
  // Any outage spends the quarter's 13.14 minutes, and 97% of quarters have at most one.
  expect(answer).toMatchObject({
    budgetMinutes: 13.14,
    downtimeMinutes: expect.closeTo(5, 2),
    chance: expect.closeTo(100 * Math.exp(-1 / 4), 1),
    safeDowntimeMinutes: expect.closeTo(60, 1),
    cautiousAvailability: expect.closeTo(100 * (1 - 120 / 131_400), 4),
    expectedCreditsPerMonth: expect.closeTo(30 * (1 - Math.exp(-1 / 4)), 1),
  });
});

test('credits add up over contracts, each judged by its own terms', () => {
  const sla = (amount: number, more = {}) =>
    slaSchema.parse({
      target: 99.9,
      fee: { amount, currency: 'EUR' },
      credits: [{ below: 99.9, percent: 10 }],
      ...more,
    });
  const slas = [
    sla(1000),
    sla(2000),
    sla(9000, { minimumOutage: '2h' }),
    sla(730, { credits: [{ below: 99.9, days: 3 }] }),
  ];
  const { terms, included, leftOut } = contractsOf([
    ...slas,
    sla(1, { fee: { amount: 5, currency: 'USD' } }),
  ]);
  expect([terms.length, included, leftOut]).toEqual([3, 4, 1]);
  const answer = answerPlan(planOf([box('Box', '1y', '1h', { repairSpread: 0 })], { contracts: terms }));
  expect(answer.expectedCreditsPerMonth).toBeCloseTo((300 + 72) * (1 - Math.exp(-1 / 12)), 0);
});

test('advice spreads all tiers over one more zone, and sets the price against the credits', () => {
  const parts = ['Web', 'Database'].map((name) =>
    box(name, '5y', '1h', { replicas: 2, across: [A], costPerMonth: 10 }),
  );
  const money = { fee: { amount: 10_000, currency: 'EUR' }, credits: [{ below: 99.9, percent: 10 }] };
  const plan = planOf(parts, { shared: [{ ...shared[0]!, costPerMonth: 20 }], ...money });
  const { advice, placement, chance } = analyzePlan(plan);
  expect(placement[0]).toBe('Every replica of Web is in Zone A, so a spare is useless when that fails.');
  expect(advice[0]).toMatchObject({
    changes: [{ description: 'Spread Web and Database over 2 zones: Zone A and Zone B' }],
    extraCostPerMonth: 20,
    creditsSavedPerMonth: expect.closeTo(10 * (100 - chance), 0),
  });
  expect(adviceSentence(plan, advice[0]!)).toContain(
    'saves €67 a month in credits, which is €47 more than it costs',
  );
  const build = { ...advice[0]!, kind: 'both' as const };
  expect(adviceSentence(plan, build)).toContain('€20 more a month (engineering not included)');
});

test('a quorum that loses two members with one zone is pointed out', () => {
  const plan = planOf([web({ replicas: 3, needed: 2, across: [A, B] })], { shared });
  expect(placementNotes(plan)).toEqual([expect.stringContaining('2 of them share Zone A')]);
  expect(placementNotes(withZones(plan, 3))).toEqual([]);
});

test('stepping the zones up and down again leaves the plan as it was', () => {
  const spread = parsePlan(withZones(shop(2, 2), 3));
  expect(zonesOf(spread)).toEqual([A, B, 'Zone C']);
  expect(withZones(spread, 0)).toEqual(shop(2, 2));
  const changed = applyOverrides(spread, ['Zone B.mttr=1h', 'Web.across=Zone B, Zone C']);
  expect([changed.shared![1]!.mttr, changed.parts[1]!.across]).toEqual(['1h', [B, 'Zone C']]);
});

test.each([
  ['parts: [{ name: W, mtbf: 9d, across: [Z] }]', /:2: parts\[0\]\.across\[0\] is "Z".*No shared cause/],
  [
    'parts: [{ name: G, parts: [{ name: W, mtbf: 9d, affects: 5 }] }]',
    /parts\[0\]\.parts\[0\]\.affects.*top-level/,
  ],
  ['parts: [{ name: W, mtbf: 9d }]\nshared: [{ name: Z }]', /:3: shared\[0\]\.mtbf is missing/],
  [
    'parts: [{ name: W, mtbf: 9d }]\nshared: [{ name: Z, mtbf: 1y }, { name: Z, mtbf: 2y }]',
    /shared\[1\]\.name/,
  ],
  [`parts: [{ name: W, mtbf: 9d }]\nshared: [${'{ name: Z },'.repeat(13)}]`, /shared.*limit is 12/],
])('a wrong use of shared causes is refused with its place: %#', (text, message) => {
  expect(() => planFromYaml(`target: 99\n${text}`, 'plan.yaml')).toThrow(message);
});
