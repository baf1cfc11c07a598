// Zones are the shared causes that a plan's replicas are spread over, and whose number can be stepped.
import { MAX_SHARED_CAUSES, type Part, type Plan, type SharedCause } from '../model/plan/plan.js';
import { isHardware } from './ceiling.js';
import { changePart, listParts, type PlacedPart } from './parts.js';
import { copyCountOf } from './system.js';

const ASSUMED_ZONE = { mtbf: '1y', mttr: '4h' };

/** An alternative under `anyOf` was put in its place on purpose, and stays there. */
function spreadParts(plan: Plan): PlacedPart[] {
  return listParts(plan).filter(
    ({ part, path }) => part.across && path.at(-2) !== 'anyOf' && (isHardware(part) || part.anyOf),
  );
}

/** Those of the part that is spread the widest. */
export function zonesOf(plan: Plan): string[] {
  const lists = spreadParts(plan).map(({ part }) => [...new Set(part.across)]);
  return lists.sort((a, b) => b.length - a.length)[0] ?? [];
}

/** The parts that move when the number of zones changes. In a plan without shared causes, these are its servers. */
export function zonedParts(plan: Plan): PlacedPart[] {
  if (!plan.shared?.length) return listParts(plan).filter(({ part, path }) => part.role && path.length === 2);
  const zones = zonesOf(plan);
  return spreadParts(plan).filter(({ part }) => part.across!.every((name, at) => name === zones[at]));
}

/** A zone like `model`, under the first name that is free. Its numbers are assumptions, even if the model's are not. */
function newZone(plan: Plan, shared: SharedCause[], model: SharedCause | undefined): SharedCause {
  const taken = [...shared, ...listParts(plan).map(({ part }) => part)].map(({ name }) => name);
  const nameAt = (at: number): string => `Zone ${at < 26 ? String.fromCharCode(65 + at) : at + 1}`;
  let at = 0;
  while (taken.includes(nameAt(at))) at++;
  const { measured, note, ...numbers } = model ?? { name: '', ...ASSUMED_ZONE };
  return { ...numbers, name: nameAt(at) };
}

const namedIn = (plan: Plan): string[] => listParts(plan).flatMap(({ part }) => part.across ?? []);

/** With 0, the plan leaves the failures of zones out. */
export function withZones(plan: Plan, count: number, adjust = (part: Part): Part => part): Plan {
  const [shared, before, named] = [[...(plan.shared ?? [])], zonesOf(plan), namedIn(plan)];
  const zones = [...before, ...shared.map(({ name }) => name).filter((name) => !named.includes(name))].slice(
    0,
    count,
  );
  while (zones.length < count) {
    shared.push(
      newZone(
        plan,
        shared,
        shared.find(({ name }) => name === before.at(-1)),
      ),
    );
    zones.push(shared.at(-1)!.name);
  }
  const across = count > 0 ? zones : undefined;
  const moved = zonedParts(plan).reduce(
    (changed, { path }) => changePart(changed, path, (part) => adjust({ ...part, across })),
    plan,
  );
  const kept = shared.filter(({ name }) => !before.includes(name) || namedIn(moved).includes(name));
  return { ...moved, shared: kept.length > 0 ? kept : undefined };
}

/** Like `withZones`, with a replica of each part in every zone. */
export function spreadOver(plan: Plan, count: number): Plan {
  return withZones(plan, count, (part) =>
    part.anyOf || copyCountOf(part) >= count ? part : { ...part, replicas: count },
  );
}

/** For advice: the zones that the plan has, if some part leaves one out, and one more. */
export function zoneCountsToTry(plan: Plan): number[] {
  const count = zonesOf(plan).length;
  const parts = count > 0 ? zonedParts(plan) : [];
  if (parts.length === 0) return [];
  const isBehind = parts.some(({ part }) => part.across!.length < count);
  return [...(isBehind ? [count] : []), ...(plan.shared!.length < MAX_SHARED_CAUSES ? [count + 1] : [])];
}
