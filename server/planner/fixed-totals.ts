// Totals of outages whose lengths are fixed. They are counted exactly, not on a lattice, because a month
// with four one-minute failovers meets a budget of four minutes.

export interface Total {
  minutes: number;
  chance: number;
}

/** Floating point must not push a total over a budget that it meets exactly. */
export const SLACK_MINUTES = 1e-7;
const NEGLIGIBLE_CHANCE = 1e-8;
/** With more distinct totals than this, none is likely enough to matter alone, so neighbours merge. */
const MAX_TOTALS = 2000;

/** Merges totals that fall into the same step, keeping their mean. */
function merged(totals: Total[], stepMinutes: number): Total[] {
  const steps = new Map<number, Total>();
  for (const total of totals) {
    const key = Math.round(total.minutes / stepMinutes);
    const held = steps.get(key);
    if (!held) steps.set(key, total);
    else held.minutes += ((total.minutes - held.minutes) * total.chance) / (held.chance += total.chance);
  }
  return [...steps.values()];
}

/** The totals of a Poisson number of outages of one length. */
export function poissonTotals(minutes: number, expected: number): Total[] {
  const totals: Total[] = [];
  for (let count = 0, logChance = -expected; ; logChance += Math.log(expected / ++count)) {
    const chance = Math.exp(logChance);
    if (chance > NEGLIGIBLE_CHANCE) totals.push({ minutes: count * minutes, chance });
    else if (count > expected) return totals;
  }
}

/** The totals of a month's maintenance stops of one kind. */
export function plannedTotals(minutes: number, perMonth: number): Total[] {
  const certain = Math.floor(perMonth);
  return [
    { minutes: certain * minutes, chance: 1 - (perMonth - certain) },
    { minutes: (certain + 1) * minutes, chance: perMonth - certain },
  ];
}

function pairwiseSums(first: Total[], second: Total[], limitMinutes: number): Total[] {
  const sums: Total[] = [];
  for (const before of first) {
    for (const added of second) {
      const minutes = before.minutes + added.minutes;
      const chance = before.chance * added.chance;
      if (chance > NEGLIGIBLE_CHANCE && minutes <= limitMinutes + SLACK_MINUTES)
        sums.push({ minutes, chance });
    }
  }
  return sums;
}

/** The sum of independent totals, as far as `limitMinutes`. */
export function addTotals(terms: Total[][], limitMinutes: number): Total[] {
  let totals: Total[] = [{ minutes: 0, chance: 1 }];
  for (const term of terms) {
    totals = merged(pairwiseSums(totals, term, limitMinutes), SLACK_MINUTES);
    if (totals.length > MAX_TOTALS) totals = merged(totals, limitMinutes / MAX_TOTALS);
  }
  return totals;
}
