interface Tier {
  below: number;
  percent: number;
}

/** The mean credit of a period, which owes the highest of the tiers that it missed. `chanceOfMeeting` is from 0 to 1. */
export function expectedCreditPercent(tiers: Tier[], chanceOfMeeting: (target: number) => number): number {
  let [percent, owedAbove] = [0, 0];
  for (const tier of tiers.toSorted((a, b) => b.below - a.below)) {
    if (tier.percent <= owedAbove) continue;
    percent += (tier.percent - owedAbove) * (1 - chanceOfMeeting(tier.below));
    owedAbove = tier.percent;
  }
  return percent;
}
