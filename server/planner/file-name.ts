import type { Plan } from '../model/plan/plan.js';

export function planFileName({ name }: Plan, suffix = 'yaml'): string {
  return `${
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60)
      .replace(/\p{Cs}/gu, '') ?? 'plan'
  }.${suffix}`;
}
