import { creditFormOf, sizeOf, type Tier } from './credits.js';

/** From 0 to 1. */
type ChanceOfMeeting = (target: number) => number;

/** Something that is owed once availability is below a target. */
interface Step {
  below: number;
  size: number;
}

/** A credit that grows with the downtime is followed in steps of this ratio, from this percentage of downtime on. */
const STEP_RATIO = 1.5;
const LEAST_DOWN_PERCENT = 1e-5;

/** The mean of what a period owes, which is the highest of the steps that it missed. */
function expectedSize(steps: Step[], chanceOfMeeting: ChanceOfMeeting): number {
  let [mean, owedAbove] = [0, 0];
  for (const { below, size } of steps.toSorted((a, b) => b.below - a.below)) {
    if (size <= owedAbove) continue;
    mean += (size - owedAbove) * (1 - chanceOfMeeting(below));
    owedAbove = size;
  }
  return mean;
}

/** Each step owes the percentage that is due halfway to the next. */
function stepsOfMultiple({ below, size: times }: Step): Step[] {
  const steps: Step[] = [];
  for (let down = Math.max(100 - below, LEAST_DOWN_PERCENT); down < 100; down *= STEP_RATIO) {
    steps.push({ below: 100 - down, size: Math.min(100, times * down * Math.sqrt(STEP_RATIO)) });
  }
  return steps;
}

/** The mean credit of a period, of which a cap leaves at most `mostPercent`. It is 0 for tiers in days. */
export function expectedCreditPercent(
  tiers: Tier[],
  chanceOfMeeting: ChanceOfMeeting,
  mostPercent = Infinity,
): number {
  const form = creditFormOf(tiers);
  if (form === 'days') return 0;
  const steps = tiers
    .map((tier) => ({ below: tier.below, size: sizeOf(tier) }))
    .flatMap((step) => (form === 'times' ? stepsOfMultiple(step) : step))
    .map(({ below, size }) => ({ below, size: Math.min(size, mostPercent) }));
  return expectedSize(steps, chanceOfMeeting);
}

/** The mean days of service that a period owes. Null unless the tiers are in days. */
export function expectedCreditDays(tiers: Tier[], chanceOfMeeting: ChanceOfMeeting): number | null {
  if (creditFormOf(tiers) !== 'days') return null;
  const steps = tiers.map((tier) => ({ below: tier.below, size: sizeOf(tier) }));
  return expectedSize(steps, chanceOfMeeting);
}
