import type { Contributor } from '../model/api/plan.js';
import { either } from './probability.js';
import { sum } from './system.js';

/** The long-run outages of anything in a plan. It is all that the parts around it need to know. */
export interface Outages {
  /** The share of time down. */
  down: number;
  /** How often an outage starts. */
  perMinute: number;
  /** Roughly, the share of outages that follow another of the same cause. Only pools have them. */
  repeatShare?: number;
  /**
   * The chance of being down now and for all of the next `minutes`. At 0 it is `down`, and its second
   * derivative is the rate of outages of that length, so this one function holds their whole distribution.
   */
  lasting(minutes: number): number;
}

/** Outages of one length. They are kept apart because a month can meet its budget to the second with them. */
export interface FixedOutages {
  minutes: number;
  perMinute: number;
}

/** The share of time for which a contributor keeps something down. */
export type Blame = Omit<Contributor, 'minutes'> & { down: number };

/** A source of outages that is independent of the others in its system. */
export interface Cause {
  /** Outages whose length varies: a component's repairs, or a pool's shortages. */
  varying: Outages;
  /** A pool's failovers, or a component's repairs if they always take as long. */
  fixed: FixedOutages[];
  all: Outages;
  /** It adds up to `all.down`. */
  blame: Blame[];
}

export const NO_OUTAGES: Outages = { down: 0, perMinute: 0, lasting: () => 0 };

/** The outages of a set of fixed lengths that never overlap. */
export function fromFixed(kinds: FixedOutages[]): Outages {
  const lasting = (minutes: number): number => {
    let chance = 0;
    for (const kind of kinds) chance += kind.perMinute * Math.max(0, kind.minutes - minutes);
    return chance;
  };
  const perMinute = kinds.reduce((total, kind) => total + (kind.minutes > 0 ? kind.perMinute : 0), 0);
  return { down: lasting(0), perMinute, lasting };
}

/** Down while any of these independent causes is. */
export function inSeries(causes: Outages[]): Outages {
  const real = causes.filter(({ down }) => down > 0);
  if (real.length <= 1) return real[0] ?? NO_OUTAGES;
  let [down, perMinute] = [0, 0];
  for (const cause of real) {
    perMinute = perMinute * (1 - cause.down) + cause.perMinute * (1 - down);
    down = either(down, cause.down);
  }
  const lasting = (minutes: number): number => {
    let chance = 0;
    for (const cause of real) chance = either(chance, cause.lasting(minutes));
    return chance;
  };
  const repeatsPerMinute = sum(real, (cause) => cause.perMinute * (cause.repeatShare ?? 0));
  const repeatShare = repeatsPerMinute / sum(real, (cause) => cause.perMinute) || 0;
  return { down, perMinute, repeatShare, lasting };
}

/** Outages start only while up, so this is the rate of the clock that runs then. */
export function failuresPerUpMinute({ down, perMinute }: Outages): number {
  return down < 1 ? perMinute / (1 - down) : 0;
}
