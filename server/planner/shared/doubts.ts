// How far the formulas for shared causes can be trusted. The thresholds were set against test/planner/reference.ts.
import { crowdingOf, hasPatternedStops } from '../failover.js';
import { misjudgedShareOf, shortageClustering } from '../method.js';
import { copiesDown } from '../shortage.js';
import {
  type Component,
  isCoupled,
  isUniform,
  sharedWithin,
  sum,
  type System,
  systemsWithin,
  type Unit,
} from '../system.js';
import type { Coupled } from './coupled.js';

/** Rolling maintenance is not worth simulating if it meets too few spares in a smaller share of periods. */
const NEGLIGIBLE_RISK = 2e-4;

/** The shared causes that can stop a copy by a failover inside it. The formulas leave those stops out. */
export function nestedCauses(system: System): Component[] {
  const inner = systemsWithin(system)
    .slice(1)
    .flatMap(({ units }) => units);
  const units = inner.filter((unit) => unit.kind === 'pool' && unit.failovers.length > 0 && isCoupled(unit));
  return sharedWithin({ units, windows: [] });
}

/** Failovers that begin with a shortage, and outlast it. */
function outlastingShare({ situations, joint }: Coupled): number {
  return sum(joint.states, ({ chance, failovers }) =>
    sum([...situations.causes.entries()], ([cause, { mttrMinutes, repairSpread }]) => {
      const beyond = (minutes: number): number =>
        minutes * Math.min(1, (minutes / mttrMinutes) ** (1 / Math.max(1, repairSpread) ** 2) / 2);
      const share = sum(failovers[cause]!, ({ minutes, perMinute }) => perMinute * beyond(minutes));
      return chance * situations.at(1 << cause).shortage.down * share;
    }),
  );
}

/** Roughly, by what share of time the long-run downtime may be off. */
export function doubtfulShare(coupled: Coupled): number {
  const { situations, joint, failovers } = coupled;
  if (!joint.isSolved || nestedCauses(situations.system).length > 0) return 1;
  const states = situations.likely[0]!.pools!.map(({ state }) => state!).filter(
    ({ pool }) => pool.failovers.length > 0,
  );
  const isPlain = states.every(({ pool }) => isUniform(pool) && !hasPatternedStops(pool));
  const crowding = Math.max(0, ...states.map(crowdingOf)) + sum(situations.outages, ({ down }) => down);
  return failovers.down * (isPlain ? Math.min(1, crowding / 4) : 1) + outlastingShare(coupled);
}

/** The rate of failovers depends on where the pools serve from, so their count varies more than Poisson's. */
function unevenness({ situations, joint }: Coupled, periodMinutes: number): number {
  const lengths = [...(joint.states[0]!.failovers[0] ?? []).keys()];
  return sum(lengths, (length) => {
    const countIn = ({ failovers }: (typeof joint.states)[number]): number =>
      periodMinutes *
      sum(
        [...failovers.keys()],
        (cause) => failovers[cause]![length]!.perMinute * (1 - situations.at(1 << cause).shortage.down),
      );
    const mean = sum(joint.states, (state) => state.chance * countIn(state));
    return sum(joint.states, (state) => state.chance * (countIn(state) - mean) ** 2) / 2;
  });
}

/** Shortages that take both a shared cause and the absence of a copy elsewhere. */
function sharedShortageClustering({ situations }: Coupled, periodMinutes: number): number {
  const [calm, ...troubled] = situations.likely;
  return sum(troubled, ({ bits, chance, pools }) => {
    const causes = situations.downIn(bits).map((cause) => situations.causes[cause]!);
    const endsPerMinute = sum(causes, ({ mttrMinutes }) => 1 / mttrMinutes);
    return sum([...(pools ?? []).entries()], ([index, { varying, state }]) => {
      const added = Math.max(0, varying.down - calm!.pools![index]!.varying.down);
      const repeats = varying.perMinute / endsPerMinute;
      const clustering = Math.min(1, shortageClustering(state!) + 2 * repeats);
      return chance * (varying.perMinute + added * endsPerMinute) * periodMinutes * clustering;
    });
  });
}

export function misjudgedShareOfCoupled(coupled: Coupled, periodMinutes: number): number {
  const { situations, joint } = coupled;
  const hasSetRepairs = situations.causes.some(({ repairSpread }) => repairSpread === 0);
  if (!joint.isSolved || hasSetRepairs || nestedCauses(situations.system).length > 0) return 1;
  return (
    sum(situations.likely[0]!.pools!, (pool) => misjudgedShareOf(pool, periodMinutes)) +
    sharedShortageClustering(coupled, periodMinutes) +
    unevenness(coupled, periodMinutes)
  );
}

export function poolsSafeToRoll({ situations }: Coupled, months: number): Unit[] {
  const { units, windows } = situations.system;
  return units
    .filter((unit) => unit.kind === 'pool')
    .filter((pool, index) => {
      const withoutSpare = sum(situations.likely, ({ chance, pools }) => {
        const copies = pools?.[index]!.state!.copies;
        return copies ? chance * copiesDown(copies, copies.length - pool.needed) : 0;
      });
      const rolls = months * sum(windows, (window) => (window.pool === pool ? window.perMonth : 0));
      return rolls * withoutSpare < NEGLIGIBLE_RISK;
    });
}
