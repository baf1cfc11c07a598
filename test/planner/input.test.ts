import { expect, test } from 'vitest';
import { applyOverrides } from '../../server/planner/overrides.js';
import { parsePlan } from '../../server/planner/parse-plan.js';
import { costOf } from '../../server/planner/parts.js';
import { planFromYaml, planToYaml } from '../../server/planner/plan-yaml.js';
import { runNines } from '../support/cli.js';
import { scratchFile } from '../support/files.js';
import { box, regions, shop, SHOP_PATH } from './plans.js';

const one = box('A', '90d', '1h');
const nested = (depth: number): object => (depth === 0 ? one : { name: 'Group', parts: [nested(depth - 1)] });

test.each([
  ['no way to fail', [{ name: 'A' }], /parts\[0\]\.mtbf is missing/],
  ['two ways to fail', [{ ...one, availability: 99 }], /either mtbf or availability/],
  ['a duration with no unit', [{ ...one, mttr: 30 }], /parts\[0\]\.mttr is 30\. Add a unit/],
  [
    'a fraction for a percentage',
    [{ ...one, failoverSuccess: 0.95 }],
    /failoverSuccess is 0\.95.*write 95 for 95%/,
  ],
  ['an unknown field', [{ ...one, replica: 2 }], /replica is not a known field/],
  [
    'more needed than there are',
    [{ name: 'G', needed: 3, anyOf: [one, one] }],
    /needed is 3\. G has 2 copies/,
  ],
  [
    'replicas of alternatives',
    [{ name: 'G', replicas: 2, anyOf: [one, one] }],
    /the parts under anyOf are the copies/,
  ],
  ['a repair time on a group', [{ name: 'G', mttr: '1h', parts: [one] }], /mttr: Move it/],
  [
    'more maintenance than month',
    [{ ...one, replicas: 4, maintenance: [{ perMonth: 2, duration: '4d', rolling: true }] }],
    /768 hours/,
  ],
  ['too many parts', Array(100_000).fill(one), /limit is 500 parts/],
  ['too many levels', [nested(50)], /limit is 8 levels/],
  [
    'too many components',
    [{ name: 'G', replicas: 100, parts: [{ ...one, replicas: 100 }] }],
    /limit is 5000 components/,
  ],
  ['too many failures', [box('A', '1s', '1s')], /limit is 20000 failures/],
])('a plan with %s is refused', (_, parts, message) => {
  expect(() => parsePlan({ target: 99.9, parts })).toThrow(message);
});

test('costs in another currency than the fee are refused, as they are added up', () => {
  expect(() => parsePlan(shop(1, 1, { currency: 'USD' }))).toThrow(
    /currency is "USD". Give the costs in EUR/,
  );
});

test('a part that holds itself through an alias is refused', () => {
  expect(() => planFromYaml('target: 99\nparts: &all\n  - { name: A, parts: *all }', 'loop.yaml')).toThrow(
    /loop\.yaml/,
  );
});

test('a plan survives export and import, and its cost counts every nested copy', () => {
  expect(planFromYaml(planToYaml(regions), 'plan.yaml')).toEqual(regions);
  expect(costOf(regions)).toBe(2 * (2 * 70 + 260));
});

test('overrides reach nested parts, and say which parts there are', () => {
  expect(costOf(applyOverrides(regions, ['Region.Web.replicas=3', 'Region.replicas=1']))).toBe(470);
  expect(applyOverrides(shop(), ['Bad release.availability=99']).parts[3]).toEqual({
    name: 'Bad release',
    availability: 99,
    mttr: '15m',
  });
  expect(() => applyOverrides(shop(), ['Cache.replicas=2'])).toThrow(
    /No part is called Cache.*Load balancer, Web/,
  );
  expect(() => applyOverrides(shop(), ['Web.replicas'])).toThrow(/Write PART\.FIELD=VALUE/);
  expect(() => applyOverrides(shop(), ['Web.replicas=0'])).toThrow(/replicas is 0/);
});

test('nines plan prints the verdict, the grid and the advice, and --require fails a weak plan', async () => {
  const { code, stdout, stderr } = await runNines(['plan', SHOP_PATH, '--require', '95']);
  expect(stdout).toContain('you would meet 99.9% in 5 months out of 10');
  expect(stdout).toMatch(/2 web +82% \/ 98\.5% \/ €400 +98%/);
  expect(stdout).toContain('Run 2 replicas of Database, up from 1');
  expect([code, stderr]).toEqual([1, expect.stringContaining('below the required 95%')]);
});

test('nines plan --json prints one document, after --set and --target', async () => {
  const changes = ['--set', 'Web.replicas=2', '--set', 'Database.replicas=2', '--target', '99,95%'];
  const { code, stdout } = await runNines(['plan', SHOP_PATH, ...changes, '--require', '90', '--json']);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { target: 99.95, chance: expect.closeTo(92, 0) }]);
});

test('nines plan names the file and the line of a mistake', async () => {
  const path = scratchFile(
    'plan.yaml',
    'target: 99.9\nparts:\n  - name: Web\n    mtbf: 90d\n    needed: 2\n',
  );
  expect(await runNines(['plan', path])).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('plan.yaml:5: parts[0].needed is 2'),
  });
});
