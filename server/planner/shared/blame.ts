// Who is to blame for the time in which shared causes leave too few copies working.
import { atLeastAsLong, scaledTo } from '../counting.js';
import type { Blame } from '../outages.js';
import type { Situation, Situations } from './situations.js';

/** A smaller difference between two chances is floating point's. */
const ROUNDING = 1e-12;

/** The causes without which the system would be up. If no single one would do, those that would each stop it alone. */
function culpritsOf(situations: Situations, { bits, shortage }: Situation): Blame[] {
  const downAt = (other: number): number => situations.at(other).shortage.down;
  const by = (effectOf: (bit: number) => number): Blame[] =>
    situations
      .downIn(bits)
      .map((cause): Blame => ({
        part: situations.causes[cause]!.name,
        cause: 'failure',
        down: effectOf(1 << cause),
      }))
      .filter(({ down }) => down > ROUNDING * shortage.down);
  const decisive = by((bit) => shortage.down - downAt(bits & ~bit));
  if (decisive.length > 0) return decisive;
  const sufficient = by((bit) => downAt(bit) - downAt(0));
  return sufficient.length > 0 ? sufficient : by(() => 1);
}

/** The share of a situation's downtime that comes in outages which are long enough to count. */
function countedShare(situations: Situations, { bits, shortage }: Situation, minimumMinutes: number): number {
  const causes = situations.downIn(bits).map((cause) => situations.outages[cause]!);
  const lasting = (t: number): number =>
    causes.reduce((chance, cause) => chance * cause.lasting(t), shortage.lasting(t));
  return atLeastAsLong({ ...shortage, down: lasting(0), lasting }, minimumMinutes).down / lasting(0) || 0;
}

export function shortageBlame(situations: Situations, minimumMinutes: number): Blame[] {
  const calm = situations.likely[0]!;
  const pools = calm.pools!.map(({ unit, varying }): Blame => ({
    part: unit.name,
    cause: 'failure',
    down: atLeastAsLong(varying, minimumMinutes).down,
  }));
  const shared = situations.likely.slice(1).flatMap((situation) => {
    const added = situation.chance * Math.max(0, situation.shortage.down - calm.shortage.down);
    return scaledTo(
      culpritsOf(situations, situation),
      added * countedShare(situations, situation, minimumMinutes),
    );
  });
  return [...scaledTo(pools, atLeastAsLong(calm.shortage, minimumMinutes).down), ...shared];
}
