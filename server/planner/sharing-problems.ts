// What is wrong with a plan's shared causes, and with the parts that name them or reach only some users.
import type { Problem } from '../model/base/errors.js';
import type { Plan, SharedCause } from '../model/plan/plan.js';
import { listParts, type PlacedPart } from './parts.js';

function causeProblems({ name, mtbf, availability }: SharedCause, at: number, all: SharedCause[]): Problem[] {
  const problem = (field: string, found: string, hint: string): Problem[] => [
    { path: ['shared', at, field], found, hint },
  ];
  if (all.findIndex((other) => other.name === name) < at) {
    return problem('name', `is "${name}"`, 'An earlier shared cause has that name. Choose another.');
  }
  if (mtbf === undefined && availability === undefined) {
    return problem('mtbf', 'is missing', 'Give mtbf, such as "1y", or availability.');
  }
  return mtbf && availability
    ? problem('availability', '', 'Give either mtbf or availability, not both.')
    : [];
}

function partProblems({ part, path }: PlacedPart, names: string[]): Problem[] {
  const problems = (part.across ?? []).flatMap((name, at): Problem[] => {
    if (names.includes(name)) return [];
    const choice = names.length > 0 ? `, or use one of: ${names.join(', ')}` : '';
    const hint = `No shared cause has that name. Add it under shared${choice}.`;
    return [{ path: [...path, 'across', at], found: `is "${name}"`, hint }];
  });
  if (part.affects === undefined || path.length === 2) return problems;
  const hint =
    'Only a top-level part can affect a share of the users. Move the field, or the part, to the top.';
  return [...problems, { path: [...path, 'affects'], found: '', hint }];
}

export function sharingProblems(plan: Plan): Problem[] {
  const { shared = [] } = plan;
  const names = shared.map(({ name }) => name);
  return [
    ...shared.flatMap(causeProblems),
    ...listParts(plan).flatMap((placed) => partProblems(placed, names)),
  ];
}
