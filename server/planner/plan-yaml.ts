import { stringify } from 'yaml';
import type { Plan } from '../model/plan/plan.js';
import { parseYaml } from '../model/base/yaml.js';
import { parsePlan } from './parse-plan.js';

/** The file that `nines plan` reads. */
export function planToYaml(plan: Plan): string {
  return stringify(parsePlan(plan), { aliasDuplicateObjects: false, lineWidth: 0 });
}

export function planFromYaml(text: string, fileName: string): Plan {
  return parseYaml(text, fileName).interpret(parsePlan);
}
