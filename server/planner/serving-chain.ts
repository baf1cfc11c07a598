// How often unequal copies fail over depends on which of them serves. A Markov chain tracks that.

interface CopyRates {
  failuresPerMinute: number;
  repairsPerMinute: number;
}

/** Copies are bits. */
interface State {
  working: number;
  serving: number;
}

interface Move {
  to: State;
  perMinute: number;
  failsOver: boolean;
}

/** Solving takes the cube of this. It covers any six copies. */
const MAX_STATES = 500;

const bitCount = (bits: number): number => (bits === 0 ? 0 : 1 + bitCount(bits & (bits - 1)));

function movesFrom({ working, serving }: State, copies: CopyRates[], needed: number): Move[] {
  return copies.map(({ failuresPerMinute, repairsPerMinute }, index) => {
    const copy = 1 << index;
    if (!(working & copy)) {
      const to = { working: working | copy, serving: bitCount(serving) < needed ? serving | copy : serving };
      return { to, perMinute: repairsPerMinute, failsOver: false };
    }
    const spares = working & ~serving;
    const successor = serving & copy ? spares & -spares : 0;
    const to = { working: working & ~copy, serving: (serving & ~copy) | successor };
    return { to, perMinute: failuresPerMinute, failsOver: successor !== 0 };
  });
}

/** The long-run weight of each state, by Grassmann, Taksar and Heyman's method, which never subtracts. */
export function stationaryWeights(rates: Float64Array[]): number[] {
  for (let last = rates.length - 1; last > 0; last--) {
    const leaving = rates[last]!;
    const total = leaving.subarray(0, last).reduce((a, b) => a + b);
    for (const row of rates.slice(0, last)) {
      const share = (row[last]! /= total);
      for (let to = 0; share > 0 && to < last; to++) row[to]! += share * leaving[to]!;
    }
  }
  const weights = [1];
  for (let state = 1; state < rates.length; state++) {
    weights.push(weights.reduce((total, weight, from) => total + weight * rates[from]![state]!, 0));
  }
  return weights;
}

/** Failovers a minute in the long run, or null if there are too many states to solve. */
export function chainFailoverRate(copies: CopyRates[], needed: number): number | null {
  const states: State[] = [{ working: 2 ** copies.length - 1, serving: 2 ** needed - 1 }];
  const keyOf = ({ working, serving }: State): number => working * 2 ** copies.length + serving;
  const indexes = new Map([[keyOf(states[0]!), 0]]);
  const moves: Move[][] = [];
  for (const state of states) {
    if (states.length > MAX_STATES) return null;
    moves.push(movesFrom(state, copies, needed));
    for (const { to } of moves.at(-1)!)
      if (!indexes.has(keyOf(to))) indexes.set(keyOf(to), states.push(to) - 1);
  }
  const rates = moves.map((fromState) => {
    const row = new Float64Array(states.length);
    for (const { to, perMinute } of fromState) row[indexes.get(keyOf(to))!] = perMinute;
    return row;
  });
  let [failovers, total] = [0, 0];
  stationaryWeights(rates).forEach((weight, state) => {
    total += weight;
    for (const move of moves[state]!) if (move.failsOver) failovers += weight * move.perMinute;
  });
  return Number.isFinite(failovers / total) ? failovers / total : null;
}
