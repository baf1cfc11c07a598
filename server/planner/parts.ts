// Finding and changing the parts of a plan, at any depth.
import type { FieldPath } from '../model/base/errors.js';
import type { Part, PartRole, Plan } from '../model/plan/plan.js';
import { copyCountOf, sum } from './system.js';

export interface PlacedPart {
  part: Part;
  /** From the plan to the part, such as `['parts', 1, 'anyOf', 0]`. */
  path: FieldPath;
}

/** Every part, each before those inside it. */
export function listParts(parent: Pick<Part, 'parts' | 'anyOf'>, above: FieldPath = []): PlacedPart[] {
  return (['parts', 'anyOf'] as const).flatMap((field) =>
    (parent[field] ?? []).flatMap((part, index) => {
      const path = [...above, field, index];
      return [{ part, path }, ...listParts(part, path)];
    }),
  );
}

/** A plan in which the part at `path` is swapped for what `change` gives. Null removes it. */
export function changePart<Parent extends Pick<Part, 'parts' | 'anyOf'>>(
  parent: Parent,
  path: FieldPath,
  change: (part: Part) => Part | null,
): Parent {
  const [field, index, ...rest] = path as ['parts' | 'anyOf', number, ...FieldPath];
  const changed = parent[field]!.flatMap((part, at) => {
    if (at !== index) return [part];
    return (rest.length > 0 ? changePart(part, rest, change) : change(part)) ?? [];
  });
  return { ...parent, [field]: changed };
}

/** A plan in which `change` has been applied to every part. */
export function changeParts(plan: Plan, change: (part: Part) => Part): Plan {
  return listParts(plan).reduce((changed, { path }) => changePart(changed, path, change), plan);
}

/** The first part with a role. It speaks for all that share the role. */
export function partWithRole(plan: Plan, role: PartRole): Part | undefined {
  return listParts(plan).find(({ part }) => part.role === role && !part.anyOf)?.part;
}

export function withReplicas(plan: Plan, role: PartRole, replicas: number): Plan {
  return changeParts(plan, (part) => (part.role === role && !part.anyOf ? { ...part, replicas } : part));
}

function costOfParts(parts: Part[]): number {
  return sum(
    parts,
    (part) =>
      copyCountOf(part) * ((part.costPerMonth ?? 0) + costOfParts(part.parts ?? [])) +
      costOfParts(part.anyOf ?? []),
  );
}

/** A shared cause costs something only once a copy is in it. */
export function costOf(plan: Plan): number {
  const { shared = [] } = plan;
  const used =
    shared.length > 0
      ? listParts(plan).flatMap(({ part }) => part.across?.slice(0, copyCountOf(part)) ?? [])
      : [];
  return (
    costOfParts(plan.parts) +
    sum(shared, ({ name, costPerMonth = 0 }) => (used.includes(name) ? costPerMonth : 0))
  );
}
