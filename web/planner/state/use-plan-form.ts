import { useState } from 'react';
import {
  describeProblem,
  fieldName,
  type FieldPath,
  type Problem,
} from '../../../server/model/base/errors.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { validatePlan } from '../../../server/planner/parse-plan.js';

export type ErrorOf = (...field: FieldPath) => string | undefined;

interface PlanForm {
  submit(): void;
  /** What to mend in a field, by its path from the form's own. */
  errorOf: ErrorOf;
  /** The problems that no field of the form shows. */
  error: Error | null;
}

/** Checks the plan that a form would make. Problems show after a first try, and go as they are mended. */
export function usePlanForm(candidate: Plan, at: FieldPath, accept: (plan: Plan) => void): PlanForm {
  const [wasTried, setWasTried] = useState(false);
  const result = validatePlan(candidate);
  const problems = wasTried && !result.ok ? result.problems : [];
  const isOwn = ({ path }: Problem): boolean =>
    at.every((step, index) => step === path[index]) && !['parts', 'anyOf'].includes(String(path[at.length]));
  const others = problems.filter((problem) => !isOwn(problem));
  const describe = (problem: Problem): string =>
    problem.path.length > 1 ? describeProblem(problem) : problem.hint;
  return {
    submit: () => (result.ok ? accept(result.value) : setWasTried(true)),
    errorOf: (...field) =>
      problems.find(({ path }) => fieldName(path) === fieldName([...at, ...field]))?.hint,
    error: others.length > 0 ? new Error(others.map(describe).join('\n')) : null,
  };
}
