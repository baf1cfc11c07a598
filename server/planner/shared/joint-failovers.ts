// When a shared cause fails, every pool that serves from it fails over at once, and the slowest sets the outage.
// So it matters where the pools serve from together. A Markov chain tracks that, with repairs taken as instant.
import { failuresPerUpMinute, type FixedOutages } from '../outages.js';
import { stationaryWeights } from '../serving-chain.js';
import { type Pool, sum } from '../system.js';
import { given } from './given.js';
import type { Situations } from './situations.js';

/** Solving takes the cube of this. It covers seven pairs. */
const MAX_STATES = 150;

/** For each pool, the copies that serve. */
type State = number[][];

interface Mover {
  pool: Pool;
  /** Of each copy, by itself. */
  failuresPerMinute: number[];
  /** For each shared cause, the copies that it stops. */
  stoppedBy: number[][];
}

export interface JointState {
  chance: number;
  /** For each shared cause, the failovers that follow when it fails. */
  failovers: FixedOutages[][];
}

function moversOf({ system, causes, likely }: Situations): Mover[] {
  const pools = system.units.filter((unit) => unit.kind === 'pool');
  return pools.flatMap((pool, index) => {
    if (pool.failovers.length === 0) return [];
    const stoppedBy = causes.map(({ name }) => {
      const stopped = [...new Set(pool.copies)].filter((copy) => !given(copy, new Set([name])));
      return [...pool.copies.keys()].filter((copy) => stopped.includes(pool.copies[copy]!));
    });
    const failuresPerMinute = likely[0]!.pools![index]!.state!.copies.map(failuresPerUpMinute);
    return { pool, failuresPerMinute, stoppedBy };
  });
}

/** The first working spares take over. Where there are too few, the first of the stopped copies serve on their return. */
function handOver(
  { pool }: Mover,
  serving: number[],
  stopped: number[],
): { serving: number[]; failovers: number } {
  const kept = serving.filter((copy) => !stopped.includes(copy));
  const next = [...kept];
  for (let copy = 0; copy < pool.copies.length && next.length < pool.needed; copy++) {
    if (!serving.includes(copy) && !stopped.includes(copy)) next.push(copy);
  }
  const failovers = next.length - kept.length;
  next.push(...stopped.slice(0, pool.needed - next.length));
  return { serving: next.sort((a, b) => a - b), failovers };
}

function movesFrom(state: State, movers: Mover[], causeRates: number[]): { to: State; perMinute: number }[] {
  const own = movers.flatMap((mover, index) =>
    state[index]!.map((copy) => ({
      to: state.with(index, handOver(mover, state[index]!, [copy]).serving),
      perMinute: mover.failuresPerMinute[copy]!,
    })),
  );
  const shared = causeRates.map((perMinute, cause) => ({
    to: movers.map((mover, index) => handOver(mover, state[index]!, mover.stoppedBy[cause]!).serving),
    perMinute,
  }));
  return [...own, ...shared];
}

/** The length of the slowest of the failovers that one failure of a cause begins. */
function slowest(state: State, movers: Mover[], cause: number, perMinute: number): FixedOutages[] {
  const counts = movers.map(
    (mover, index) => handOver(mover, state[index]!, mover.stoppedBy[cause]!).failovers,
  );
  const allWithin = (limit: number): number =>
    movers.reduce((chance, { pool }, index) => {
      const slower = sum(pool.failovers, ({ share, minutes }) => (minutes > limit ? share : 0));
      return chance * Math.max(0, 1 - slower) ** counts[index]!;
    }, 1);
  const lengths = [...new Set(movers.flatMap(({ pool }) => pool.failovers.map(({ minutes }) => minutes)))];
  return lengths
    .sort((a, b) => a - b)
    .map((minutes, at) => ({
      minutes,
      perMinute: perMinute * (allWithin(minutes) - allWithin(lengths[at - 1] ?? 0)),
    }));
}

/** Null if there are too many states to solve. */
function solve(first: State, movers: Mover[], causeRates: number[]): [State, number][] | null {
  const states = [first];
  const indexes = new Map([[first.join(';'), 0]]);
  const rows: Float64Array[] = [];
  for (const state of states) {
    const row = new Float64Array(MAX_STATES);
    for (const { to, perMinute } of movesFrom(state, movers, causeRates)) {
      const key = to.join(';');
      if (!indexes.has(key)) indexes.set(key, states.push(to) - 1);
      if (states.length > MAX_STATES) return null;
      row[indexes.get(key)!]! += perMinute;
    }
    rows.push(row);
  }
  const weights = stationaryWeights(rows);
  const total = sum(weights, (weight) => weight);
  return Number.isFinite(total) ? states.map((state, at) => [state, weights[at]! / total]) : null;
}

/** Unless it `isSolved`, the first listed copies are taken to serve all the time. */
export function jointFailovers(situations: Situations): { states: JointState[]; isSolved: boolean } {
  const movers = moversOf(situations);
  const causeRates = situations.outages.map(({ perMinute }) => perMinute);
  const first = movers.map(({ pool }) => [...Array(pool.needed).keys()]);
  const solved = solve(first, movers, causeRates);
  const states = (solved ?? [[first, 1]]).map(([state, chance]) => ({
    chance,
    failovers: causeRates.map((perMinute, cause) => slowest(state, movers, cause, perMinute)),
  }));
  return { states, isSolved: solved !== null };
}
