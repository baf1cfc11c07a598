// What a service names besides itself: its channels, and the services that it depends on.
import type { Problem } from '../base/errors.js';

/** Each service's `dependsOn`, by key. */
export type Dependencies = Map<string, string[]>;

const MAX_NAMED = 10;

/** The keys of a circle that leads from `key` back to it, or null. */
function circleThrough(key: string, dependencies: Dependencies): string[] | null {
  const reachedFrom = new Map<string, string>();
  const queue = [key];
  for (const from of queue) {
    for (const next of dependencies.get(from) ?? []) {
      if (reachedFrom.has(next)) continue;
      reachedFrom.set(next, from);
      queue.push(next);
    }
  }
  if (!reachedFrom.has(key)) return null;
  const backwards = [key];
  do backwards.push(reachedFrom.get(backwards.at(-1)!)!);
  while (backwards.at(-1) !== key);
  return backwards.reverse();
}

/** `where` says where channels are set up, such as "under channels in this file". */
export function channelProblems(named: string[] = [], known: string[], where: string): Problem[] {
  const choice = known.length > 0 ? `, or use one of: ${known.slice(0, MAX_NAMED).join(', ')}` : '';
  return named.flatMap((key, index) =>
    known.includes(key)
      ? []
      : {
          path: ['channels', index],
          found: `is "${key}"`,
          hint: `No channel has that key. Add it ${where}${choice}.`,
        },
  );
}

export function dependencyProblems(key: string, dependencies: Dependencies, where = ''): Problem[] {
  const named = dependencies.get(key) ?? [];
  const problems = named.flatMap((gateway, index) =>
    dependencies.has(gateway)
      ? []
      : { path: ['dependsOn', index], found: `is "${gateway}"`, hint: `No service${where} has that key.` },
  );
  const circle = named.length > 0 && circleThrough(key, dependencies);
  if (!circle) return problems;
  const shown = circle.length > MAX_NAMED ? [...circle.slice(0, MAX_NAMED), '…', key] : circle;
  const hint = `That makes a circle, in which all would keep quiet: ${shown.join(' → ')}. Remove one link.`;
  return [...problems, { path: ['dependsOn', named.indexOf(circle[1]!)], found: `is "${circle[1]}"`, hint }];
}
