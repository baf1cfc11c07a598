// A link to the planner holds all that is on screen. Its query names the starting point, and its fragment,
// which browsers keep from the server and so from any limit on length, holds the plans that differ from it.
import type { Plan } from '../../server/model/plan/plan.js';
import { validatePlan } from '../../server/planner/parse-plan.js';
import { withQuery } from '../api/index.js';

export const PLANNER_PATH = '/planner';

export const savedPlanPath = (id: string): string => withQuery(PLANNER_PATH, { id });

export const sharedPlanPath = (token: string): string => `/shared-plan/${token}`;

export const planFromServicePath = (service: string, monitor?: string): string =>
  withQuery(PLANNER_PATH, { service, monitor });

export function encodePlan(plan: Plan): string {
  const bytes = new TextEncoder().encode(JSON.stringify(plan));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Null for text that holds no valid plan, as when a chat program has cut the link short. */
export function decodePlan(text: string): Plan | null {
  try {
    const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
    const json = new TextDecoder().decode(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
    const result = validatePlan(JSON.parse(json));
    return result.ok ? result.value : null;
  } catch {
    return null;
  }
}

export function isSamePlan(first: Plan, second: Plan): boolean {
  // The schema puts the fields in one order.
  return JSON.stringify(validatePlan(first)) === JSON.stringify(validatePlan(second));
}
