// The changes that advice may propose. A lever can be pulled several notches, each a harder ask than the last.
import type { Change } from '../model/api/plan.js';
import { toDuration, toMs } from '../model/base/duration.js';
import type { FieldPath } from '../model/base/errors.js';
import {
  MAX_REPLICAS,
  type MeasurableField,
  type Part,
  PART_DEFAULTS,
  type Plan,
} from '../model/plan/plan.js';
import { MINUTE_MS } from '../model/base/time.js';
import { hardwareOf } from './ceiling.js';
import { changePart, listParts } from './parts.js';
import { componentOf, copyCountOf } from './system.js';
import { spellDuration } from './wording.js';
import { spreadOver, zoneCountsToTry } from './zones.js';

const MAX_ADDED_REPLICAS = 8;
/** Three halvings. To promise more than an eightfold gain from engineering would not be advice. */
const MAX_HALVINGS = 3;

export interface Lever {
  kind: Change['kind'];
  /** Of the part that it changes. Empty for the zones, which all parts spread over together. */
  path: FieldPath;
  notches: number;
  apply(plan: Plan, notch: number): Plan;
  /** Of engineering. What is bought is read from the changed plan. */
  describe?(notch: number): string;
}

interface Tactic {
  fits(part: Part): boolean;
  notches: number;
  apply(part: Part, notch: number): Part;
  describe(before: Part, after: Part): string;
}

const halved = (duration: string, notch: number): string =>
  toDuration(Math.max(1, toMs(duration) / 2 ** notch));

/** A number that advice has changed is a goal, and no longer a measurement. */
function revised(part: Part, fields: Partial<Part>): Part {
  const measured = part.measured?.filter((field: MeasurableField) => !(field in fields));
  return { ...part, ...fields, ...(measured && { measured }) };
}

/** With `availability` fixed, a faster repair would only mean more failures. */
function withMtbf(part: Part): Part {
  if (part.availability === undefined) return part;
  const { availability, ...rest } = part;
  return { ...rest, mtbf: toDuration(componentOf(part).mtbfMinutes * MINUTE_MS) };
}

const isComponent = (part: Part): boolean => !part.parts && !part.anyOf;
const mayHaveSpare = (part: Part): boolean => Boolean(part.role ?? part.replicas ?? part.anyOf);
const fromTo = (before: string, after: string, lead = ''): string =>
  `from ${lead}${spellDuration(before)} to ${lead}${spellDuration(after)}`;

function shorten(field: 'failover' | 'manualFailover', what: string, fits: Tactic['fits']): Tactic {
  const of = (part: Part): string => part[field] ?? PART_DEFAULTS[field];
  return {
    fits: (part) => mayHaveSpare(part) && toMs(of(part)) > 0 && fits(part),
    notches: MAX_HALVINGS,
    apply: (part, notch) => revised(part, { [field]: halved(of(part), notch) }),
    describe: (before, after) => `Cut ${what} of ${before.name} ${fromTo(of(before), of(after))}`,
  };
}

const canFailToTakeOver = (part: Part): boolean => (part.failoverSuccess ?? 100) < 100;

const TACTICS: Tactic[] = [
  {
    fits: (part) => mayHaveSpare(part) && Boolean(part.maintenance?.some(({ rolling }) => !rolling)),
    notches: 1,
    apply: (part) => ({ ...part, maintenance: part.maintenance!.map((one) => ({ ...one, rolling: true })) }),
    describe: ({ name }) => `Update ${name} in rotation, one replica at a time`,
  },
  shorten('failover', 'the failover', () => true),
  shorten('manualFailover', 'a manual failover', canFailToTakeOver),
  {
    fits: (part) => mayHaveSpare(part) && canFailToTakeOver(part),
    notches: MAX_HALVINGS,
    apply: (part, notch) =>
      revised(part, {
        failoverSuccess: Number((100 - (100 - part.failoverSuccess!) / 2 ** notch).toFixed(6)),
      }),
    describe: (before, after) =>
      `Make the failover of ${before.name} work ${after.failoverSuccess}% of the time, up from ${before.failoverSuccess}%`,
  },
  {
    fits: isComponent,
    notches: MAX_HALVINGS,
    apply: (part, notch) => revised(withMtbf(part), { mttr: halved(part.mttr ?? PART_DEFAULTS.mttr, notch) }),
    describe: (before, after) =>
      `Cut the time to fix ${before.name} ${fromTo(before.mttr ?? PART_DEFAULTS.mttr, after.mttr!)}`,
  },
  {
    fits: isComponent,
    notches: MAX_HALVINGS,
    apply: (part, notch) =>
      revised(withMtbf(part), { mtbf: toDuration(toMs(withMtbf(part).mtbf!) * 2 ** notch) }),
    describe: (before, after) =>
      `Cut the failures of ${before.name} ${fromTo(withMtbf(before).mtbf!, after.mtbf!, 'one in ')}`,
  },
  {
    fits: (part) => Boolean(part.maintenance?.length),
    notches: MAX_HALVINGS,
    apply: (part, notch) => ({
      ...part,
      maintenance: part.maintenance!.map(({ duration, switchover, ...rest }) => ({
        ...rest,
        duration: halved(duration, notch),
        ...(switchover && { switchover: halved(switchover, notch) }),
      })),
    }),
    describe: (before, after) => {
      const times = Math.round(
        toMs(before.maintenance![0]!.duration) / toMs(after.maintenance![0]!.duration),
      );
      return `Make the maintenance of ${before.name} ${times > 2 ? `${times} times` : 'twice'} as fast`;
    },
  },
];

export function replicaLevers(plan: Plan): Lever[] {
  return hardwareOf(plan).map(({ part, path }) => ({
    kind: 'hardware',
    path,
    notches: Math.min(MAX_ADDED_REPLICAS, MAX_REPLICAS - copyCountOf(part)),
    // A new zone may have brought a replica already.
    apply: (changed, notch) =>
      changePart(changed, path, (one) => ({
        ...one,
        replicas: Math.max(copyCountOf(one), copyCountOf(part) + notch),
      })),
  }));
}

/** One lever moves all parts, as a zone that stops any one of them still stops the service. */
export function zoneLevers(plan: Plan): Lever[] {
  const counts = zoneCountsToTry(plan);
  const apply = (changed: Plan, notch: number): Plan => spreadOver(changed, counts[notch - 1]!);
  return counts.length > 0 ? [{ kind: 'hardware', path: [], notches: counts.length, apply }] : [];
}

export function engineeringLevers(plan: Plan): Lever[] {
  return listParts(plan).flatMap(({ part, path }) =>
    TACTICS.filter((tactic) => tactic.fits(part)).map((tactic): Lever => ({
      kind: 'engineering',
      path,
      notches: tactic.notches,
      apply: (changed, notch) => changePart(changed, path, (one) => tactic.apply(one, notch)),
      describe: (notch) => tactic.describe(part, tactic.apply(part, notch)),
    })),
  );
}
