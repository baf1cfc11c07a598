import { readFileSync } from 'node:fs';
import { packagePath } from '../../server/runtime/package-path.js';
import type { Part, Plan } from '../../server/model/plan/plan.js';
import { parsePlan } from '../../server/planner/parse-plan.js';
import { withReplicas } from '../../server/planner/parts.js';
import { planFromYaml } from '../../server/planner/plan-yaml.js';

export const SHOP_PATH = packagePath('examples/shop-plan.yaml');
const read = (path: string) => planFromYaml(readFileSync(path, 'utf8'), path);
const SHOP = read(SHOP_PATH);
export const regions = read(packagePath('examples/regions-plan.yaml'));

export function shop(web = 1, database = 1, more: Partial<Plan> = {}): Plan {
  return { ...withReplicas(withReplicas(SHOP, 'web', web), 'database', database), ...more };
}

export function planOf(parts: Part[], more: Partial<Plan> = {}): Plan {
  return parsePlan({ target: 99.9, parts, ...more });
}

export function box(name: string, mtbf: string, mttr: string, more: Partial<Part> = {}): Part {
  return { name, mtbf, mttr, ...more };
}
