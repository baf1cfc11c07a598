// The planner's CPU time in a warm process, and how it grows with the number of parts.
import { readFileSync } from 'node:fs';
import { analyzePlan } from '../../dist/server/planner/analysis.js';
import { answerPlan } from '../../dist/server/planner/answer.js';
import { gridOf } from '../../dist/server/planner/grid.js';
import { parsePlan, validatePlan } from '../../dist/server/planner/parse-plan.js';
import { planFromYaml } from '../../dist/server/planner/plan-yaml.js';

const example = (name) =>
  planFromYaml(readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8'), name);
const [shop, regions] = [example('shop-plan.yaml'), example('regions-plan.yaml')];

const zones = example('zones-plan.yaml');

const maintenance = [{ perMonth: 2, duration: '2h', rolling: true }];
const fragile = parsePlan({
  target: 99.5,
  parts: [{ name: 'Pool', replicas: 4, needed: 3, mtbf: '10d', mttr: '6h', failover: '1m', maintenance }],
});

/** Unlike parts, every other one a pair that fails over. */
function chain(count) {
  const parts = Array.from({ length: count }, (_, at) => ({
    name: `Part ${at}`,
    replicas: 1 + (at % 2),
    mtbf: `${1000 + 10 * at}d`,
    mttr: `${10 + (at % 40)}m`,
    failover: `${15 * (1 + (at % 8))}s`,
  }));
  return { name: 'Chain', target: 99.9, parts };
}

/** The median, after as many runs again to warm up. */
function cpuMs(work, runs) {
  const times = Array.from({ length: 2 * runs }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return times.slice(runs).sort((a, b) => a - b)[runs >> 1];
}

const [small, large, oversized] = [chain(20), chain(200), chain(100_000)];
const rows = [
  ['The shop plan', 16, cpuMs(() => answerPlan(shop), 25)],
  ['Its 6 × 4 grid', 500, cpuMs(() => gridOf(shop), 5)],
  ['Its grid, ceiling and advice', null, cpuMs(() => analyzePlan(shop), 3)],
  ['3 of 4 fragile servers (simulated)', 1000, cpuMs(() => answerPlan(fragile), 3)],
  ['Two regions (simulated)', 1000, cpuMs(() => answerPlan(regions), 3)],
  ['20 parts', null, cpuMs(() => answerPlan(small), 9)],
  ['200 parts', null, cpuMs(() => answerPlan(large), 9)],
  ['Refusing 100,000 parts', null, cpuMs(() => validatePlan(oversized), 9)],
  ['The shop in three zones', 50, cpuMs(() => answerPlan(zones), 15)],
  ['Its grid, in three zones', 1000, cpuMs(() => gridOf(zones), 3)],
];

console.table(
  Object.fromEntries(
    rows.map(([name, goalMs, ms]) => [
      name,
      { 'CPU ms': Number(ms.toFixed(1)), ...(goalMs && { 'Goal ms': goalMs, Met: ms < goalMs }) },
    ]),
  ),
);
console.log(`Ten times the parts take ${(rows[6][2] / rows[5][2]).toFixed(1)} times as long.`);
