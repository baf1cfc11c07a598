// What a plan may say without meaning it. It is evaluated as written all the same.
import type { Part, Plan } from '../model/plan/plan.js';
import { listParts } from './parts.js';
import { copyCountOf } from './system.js';

export function listed(names: string[]): string {
  return names.length < 2 ? names.join() : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

function componentsOf(parts: Part[], isInCopy: boolean): { name: string; isInCopy: boolean }[] {
  return parts.flatMap((part) => {
    const inner = part.parts ?? part.anyOf;
    return inner ? componentsOf(inner, isInCopy || copyCountOf(part) > 1) : { name: part.name, isInCopy };
  });
}

function namesakeWarnings({ parts, shared = [] }: Plan): string[] {
  const components = componentsOf(parts, false);
  const counts = new Map<string, number>();
  for (const { name } of components) counts.set(name, (counts.get(name) ?? 0) + 1);
  const inCopies = new Set(components.filter(({ isInCopy }) => isInCopy).map(({ name }) => name));
  return [...counts].flatMap(([name, count]) => {
    if (shared.some((cause) => cause.name === name)) {
      return `A part is called "${name}", as a shared cause is, but fails independently of it. To put copies in that cause, name it in their "across".`;
    }
    return count > 1 && inCopies.has(name)
      ? `${count} components in different copies are called "${name}", and are taken to fail independently. If they are one thing, such as a zone, move it to "shared" and name it in "across".`
      : [];
  });
}

export function warningsOf(plan: Plan): string[] {
  const parts = listParts(plan).map(({ part }) => part);
  const named = new Set(parts.flatMap(({ across = [] }) => across));
  const unnamed = (plan.shared ?? [])
    .filter(({ name }) => !named.has(name))
    .map(({ name }) => `No part names the shared cause "${name}" in "across", so it has no effect.`);
  const fractions = parts
    .filter(({ affects = 0 }) => affects > 0 && affects < 1)
    .map(
      ({ name, affects }) =>
        `${name} affects ${affects}% of the users. If you mean ${Number((100 * affects!).toPrecision(12))}%, write that.`,
    );
  return [...namesakeWarnings(plan), ...unnamed, ...fractions];
}
