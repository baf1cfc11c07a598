// Replicas that are of no use against a shared cause, because they are in it too.
import type { Part, Plan } from '../model/plan/plan.js';
import { listParts } from './parts.js';
import { copyCountOf, hasSpare, placeOf } from './system.js';

function noteOn(part: Part): string[] {
  const { name, needed = 1 } = part;
  const places = Array.from(
    { length: copyCountOf(part) },
    (_, copy) => placeOf(part, copy) ?? part.anyOf?.[copy]!.across?.[0],
  );
  const countIn = (place: string | undefined): number =>
    place ? places.filter((other) => other === place).length : 0;
  const [fullest] = places.toSorted((a, b) => countIn(b) - countIn(a));
  if (!hasSpare(part) || countIn(fullest) < 2) return [];
  if (countIn(fullest) === places.length) {
    return [`Every replica of ${name} is in ${fullest}, so a spare is useless when that fails.`];
  }
  if (places.length - countIn(fullest) < needed) {
    return [
      `${name} needs ${needed} of its ${places.length} replicas, and ${countIn(fullest)} of them share ${fullest}, so a spare is useless when that fails.`,
    ];
  }
  const doubled = places.findIndex((place, copy) => place && places.indexOf(place) < copy);
  return needed === 1
    ? [
        `Replica ${doubled + 1} of ${name} shares ${places[doubled]} with another, so it is useless against a failure of that zone.`,
      ]
    : [];
}

export function placementNotes(plan: Plan): string[] {
  return listParts(plan).flatMap(({ part }) => noteOn(part));
}
