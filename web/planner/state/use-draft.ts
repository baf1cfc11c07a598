import { useMemo } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { Plan } from '../../../server/model/plan/plan.js';
import { validatePlan } from '../../../server/planner/parse-plan.js';
import { toast } from '../../ui/index.js';
import { decodePlan, encodePlan, PLANNER_PATH } from '../links.js';

export interface Draft {
  plan: Plan;
  /** The plan to compare with, if one was chosen. */
  other: Plan | null;
  /** The link held a plan that could not be read. */
  isDamaged: boolean;
  /** A small change, such as a step, replaces this entry of the history. After any other, Back undoes it. */
  change(plan: Plan, size?: 'small' | 'large'): void;
  /** Missing on a shared plan, which has no other view. */
  compareWith?(other: Plan): void;
}

/** The plan being worked on: `start`, with the changes that the link holds. */
export function useDraft(start: Plan): Draft {
  const { hash } = useLocation();
  const navigate = useNavigate();
  const fragment = new URLSearchParams(hash.slice(1));
  const [planText, otherText] = [fragment.get('plan'), fragment.get('other')];
  const changed = useMemo(() => (planText ? decodePlan(planText) : null), [planText]);
  const other = useMemo(() => (otherText ? decodePlan(otherText) : null), [otherText]);

  function put(name: 'plan' | 'other', plan: Plan, pathname: string, replace: boolean): void {
    const next = new URLSearchParams(location.hash.slice(1));
    next.set(name, encodePlan(plan));
    const options = { replace, preventScrollReset: pathname === location.pathname, flushSync: true };
    void navigate({ pathname, search: location.search, hash: `#${next}` }, options);
  }

  return {
    plan: changed ?? start,
    other,
    isDamaged: Boolean((planText && !changed) || (otherText && !other)),
    change(plan, size = 'large') {
      const result = validatePlan(plan);
      if (result.ok) put('plan', result.value, location.pathname, size === 'small');
      else toast(result.problems[0]!.hint, 'bad');
    },
    compareWith: (plan) => put('other', plan, `${PLANNER_PATH}/compare`, false),
  };
}
