// A pool is short while fewer copies work than it needs, counting one that is out for rolling maintenance.
import { failuresPerUpMinute, type Outages } from './outages.js';
import { atLeast, binomialTail } from './probability.js';
import { sum } from './system.js';

/** Rolling maintenance: how often it starts, and for how long it takes each copy out. */
interface Roll {
  perMinute: number;
  turnMinutes: number;
}

/** The chance that at least `count` of the copies are down for all of the next `minutes`. */
export function copiesDown(copies: Outages[], count: number, minutes = 0): number {
  if (copies.length > 0 && copies.every((copy) => copy === copies[0])) {
    return binomialTail(copies.length, copies[0]!.lasting(minutes), count);
  }
  return atLeast(
    count,
    copies.map((copy) => copy.lasting(minutes)),
  );
}

/** The sum over all copies, which for identical ones takes a single term. */
function overCopies(copies: Outages[], term: (copy: Outages, others: Outages[]) => number): number {
  if (copies.length === 0) return 0;
  if (copies.every((copy) => copy === copies[0])) return copies.length * term(copies[0]!, copies.slice(1));
  return copies.reduce((total, copy, index) => total + term(copy, copies.toSpliced(index, 1)), 0);
}

/** How often the number of broken copies rises to `count`. */
function crossingsPerMinute(copies: Outages[], count: number): number {
  return overCopies(
    copies,
    (copy, others) => copy.perMinute * (copiesDown(others, count - 1) - copiesDown(others, count)),
  );
}

/** For how long `count` copies stay broken together, on average. */
function spellMinutes(copies: Outages[], count: number): number {
  return count > 0 ? copiesDown(copies, count) / crossingsPerMinute(copies, count) || 0 : 0;
}

/** How often a shortage follows another because the same copies are still broken. */
function repeatsPerMinute(copies: Outages[], needed: number): number {
  const spares = copies.length - needed;
  return overCopies(copies, (copy, others) => {
    const odds = needed * failuresPerUpMinute(copy) * spellMinutes(others, spares);
    return (
      (copy.perMinute * (copiesDown(others, spares) - copiesDown(others, spares + 1))) / (1 + 1 / odds) || 0
    );
  });
}

export function shortageOf(copies: Outages[], needed: number, rolls: Roll[]): Outages {
  const fatal = copies.length - needed + 1;
  const turnShare = (minutes: number): number =>
    sum(rolls, (roll) => roll.perMinute * Math.max(0, roll.turnMinutes - minutes));
  /** What a turn adds to the chance of a shortage, summed over the turns of one roll. */
  const exposure = (minutes: number, broken: number): number =>
    overCopies(copies, (_, others) => copiesDown(others, fatal - 1, minutes) - broken);
  const lasting = (minutes: number): number => {
    const broken = copiesDown(copies, fatal, minutes);
    const share = turnShare(minutes);
    return share > 0 ? broken + share * exposure(minutes, broken) : broken;
  };

  let perMinute = crossingsPerMinute(copies, fatal);
  let repeats = repeatsPerMinute(copies, needed);
  if (rolls.length > 0) {
    const rollsPerMinute = sum(rolls, (roll) => roll.perMinute);
    const duringTurns = overCopies(copies, (_, others) => crossingsPerMinute(others, fatal - 1) - perMinute);
    // Turns are back to back, so the exposed ones of a roll run together into fewer outages.
    const outagesPerRoll = (needed * fatal) / copies.length;
    const atTurns = (rollsPerMinute * exposure(0, copiesDown(copies, fatal)) * outagesPerRoll) / needed;
    // Rolls are evenly spread, so a short spell meets a second one less often than by chance.
    const byChance = rollsPerMinute * spellMinutes(copies, fatal - 1);
    const rollsPerSpell = 1 + byChance ** 2 / (1 + byChance);
    perMinute += turnShare(0) * duringTurns + atTurns;
    repeats += atTurns * (1 - 1 / (outagesPerRoll * rollsPerSpell));
  }
  return { down: lasting(0), perMinute, repeatShare: repeats / perMinute || 0, lasting };
}
