// The combinations of shared causes that can be down, and the outages of the rest in each.
import { componentOutages, unitOutages, type UnitOutages } from '../long-run.js';
import { inSeries, type Outages } from '../outages.js';
import { Memo } from '../simulate.js';
import { type Component, sharedWithin, type System } from '../system.js';
import { given } from './given.js';

/** A situation is left out if it cannot add this share to the downtime. */
const NEGLIGIBLE_SHARE = 1e-7;
const ALWAYS_DOWN: Outages = { down: 1, perMinute: 0, lasting: () => 1 };

export interface Situation {
  /** The causes that are down, as bits. */
  bits: number;
  chance: number;
  /** Null where they stop the system by themselves. */
  pools: UnitOutages[] | null;
  shortage: Outages;
}

/** Of a system that holds only shared causes, and pools that name them. */
export class Situations {
  readonly causes: Component[];
  readonly outages: Outages[];
  /** Those that matter. In the first, nothing shared is down. */
  readonly likely: Situation[] = [];
  private readonly known = new Map<number, Situation>();
  private readonly memo = new Memo(true);

  constructor(readonly system: System) {
    this.causes = sharedWithin(system);
    this.outages = this.causes.map((cause) => componentOutages(cause).all);
    const shares = this.outages.map(({ down }) => down);
    for (let bits = 0, down = 0; bits < 2 ** shares.length; bits++) {
      if (chanceOf(bits, shares) < NEGLIGIBLE_SHARE * down) continue;
      const situation = this.at(bits);
      this.likely.push(situation);
      down += situation.chance * situation.shortage.down;
    }
  }

  /** The indexes of the causes that are down. */
  downIn(bits: number): number[] {
    return [...this.causes.keys()].filter((cause) => bits & (1 << cause));
  }

  at(bits: number): Situation {
    if (!this.known.has(bits)) {
      const rest = given(this.system, new Set(this.downIn(bits).map((cause) => this.causes[cause]!.name)));
      const pools = rest && unitOutages(rest, this.memo);
      const shortage = pools ? inSeries(pools.map(({ varying }) => varying)) : ALWAYS_DOWN;
      const shares = this.outages.map(({ down }) => down);
      this.known.set(bits, { bits, chance: chanceOf(bits, shares), pools, shortage });
    }
    return this.known.get(bits)!;
  }

  /** The chance that too few copies work now, and for all of the next `minutes`. */
  lasting(minutes: number): number {
    const shares = this.outages.map((cause) => cause.lasting(minutes));
    let chance = 0;
    for (const { bits, shortage } of this.likely)
      chance += chanceOf(bits, shares) * shortage.lasting(minutes);
    return chance;
  }
}

function chanceOf(bits: number, shares: number[]): number {
  return shares.reduce((chance, share, cause) => chance * (bits & (1 << cause) ? share : 1 - share), 1);
}
