// The spread of a period's downtime, by Takács's formula: it is at most x exactly when the outages that
// start during the period's first T − x minutes of uptime take at most x together.
import { MONTH_MINUTES } from '../model/plan/plan.js';
import { addTotals, plannedTotals, poissonTotals, SLACK_MINUTES, type Total } from './fixed-totals.js';
import { compoundPoisson, convolve, fromCumulative, sample, toCumulative } from './lattice.js';
import { type Cause, inSeries } from './outages.js';
import { sum, type Window } from './system.js';

const LEAST_POINTS = 200;
const MOST_POINTS = 8000;
/** Over smaller steps, the differences of a long repair's distribution drown in rounding. */
const LEAST_STEP_MINUTES = 1e-6;
/** Rounding a length to the lattice adds variance, so the lattice must be finer than a typical outage. */
const POINTS_PER_OUTAGE = 8;

export interface PeriodCauses {
  /** The units whose outages come independently of each other. */
  units: Cause[];
  /** Maintenance that counts as downtime. The period must then be whole months. */
  stops: Window[];
  periodMinutes: number;
  /** The minutes of a period in which downtime counts. */
  countedMinutes: number;
  /** The sorted downtime of everything else, period by period. */
  simulated: Float64Array | null;
}

/** The share of periods with at most this much downtime. */
export type Within = (minutes: number) => number;

function shareAtMost(sorted: Float64Array, minutes: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= minutes + SLACK_MINUTES) low = middle + 1;
    else high = middle;
  }
  return low / sorted.length;
}

/** All units as one that fails at a steady rate while it is up, and has their mean downtime. */
function pooled(units: Cause[]) {
  const { down } = inSeries(units.map(({ all }) => all));
  const odds = (share: number): number => share / Math.max(1 - share, Number.EPSILON);
  const scale = odds(down) / (sum(units, ({ all }) => odds(all.down)) || 1);
  const weighted = units.map((unit) => ({
    ...unit,
    weight: scale / Math.max(1 - unit.all.down, Number.EPSILON),
  }));
  const fixedRates = new Map<number, number>();
  for (const { fixed, weight } of weighted) {
    for (const { minutes, perMinute } of fixed) {
      fixedRates.set(minutes, (fixedRates.get(minutes) ?? 0) + weight * perMinute);
    }
  }
  return {
    down,
    fixedRates: [...fixedRates],
    varyingRate: sum(weighted, ({ varying, weight }) => weight * varying.perMinute),
    varyingLasting: (t: number): number =>
      sum(weighted, ({ varying, weight }) => weight * varying.lasting(t)),
  };
}

type Pooled = ReturnType<typeof pooled>;

/** Of the outage that a month may begin in, what is left. Its chances add up to 1. */
function leftovers({ fixedRates }: Pooled, varying: Float64Array, stepMinutes: number): Float64Array {
  const fixedLasting = (t: number): number =>
    sum(fixedRates, ([minutes, rate]) => rate * Math.max(0, minutes - t));
  const whole = varying[0]! + fixedLasting(0);
  const within = (t: number): number => {
    const at = Math.floor(t / stepMinutes);
    return 1 - ((varying[at]! + varying[at + 1]!) / 2 + fixedLasting(t)) / whole;
  };
  return fromCumulative(within, stepMinutes, varying.length - 1);
}

/** The spread of all but the fixed outages, up to `spanMinutes`, over `upMinutes` of uptime. */
function restWithin(
  source: Pooled,
  simulated: Within | null,
  spanMinutes: number,
  upMinutes: number,
): Within {
  const calm = (1 - source.down) * Math.exp(-source.varyingRate * upMinutes);
  const whenCalm: Within = (minutes) => calm * (simulated?.(minutes) ?? 1);
  if (spanMinutes <= SLACK_MINUTES || source.down === 0) return whenCalm;

  const wanted = Math.ceil(POINTS_PER_OUTAGE * source.varyingRate * upMinutes);
  const points = Math.min(MOST_POINTS, Math.max(LEAST_POINTS, wanted));
  const stepMinutes = Math.max(LEAST_STEP_MINUTES, spanMinutes / (points - 1));
  const lasting = sample(source.varyingLasting, stepMinutes, points);
  const opening = leftovers(source, lasting, stepMinutes).map((chance) => chance * source.down);
  opening[0]! += 1 - source.down;
  let troubled = convolve(opening, compoundPoisson(lasting, upMinutes / stepMinutes));
  troubled[0]! -= calm;
  if (simulated) troubled = convolve(fromCumulative(simulated, stepMinutes, points), troubled);
  const whenTroubled = toCumulative(troubled, stepMinutes);
  return (minutes) => whenCalm(minutes) + whenTroubled(minutes);
}

export function periodsWithin({
  units,
  stops,
  periodMinutes,
  countedMinutes,
  simulated,
}: PeriodCauses): Within {
  const source = pooled(units);
  const planned = stops.flatMap(({ stopMinutes, perMonth }) =>
    Array.from({ length: periodMinutes / MONTH_MINUTES }, () => plannedTotals(stopMinutes, perMonth)),
  );
  const certainMinutes = sum(planned, ([least]) => least!.minutes);
  const simulatedWithin: Within | null = simulated && ((minutes) => shareAtMost(simulated, minutes));
  const shareWithin: Within = (minutes) => {
    if (minutes >= Math.min(countedMinutes, periodMinutes)) return 1;
    const upMinutes = countedMinutes - minutes;
    const unplanned = source.fixedRates.map(([length, rate]) => poissonTotals(length, rate * upMinutes));
    const totals: Total[] = addTotals([...planned, ...unplanned], minutes);
    if (totals.length === 0) return 0;
    const rest = restWithin(source, simulatedWithin, minutes - certainMinutes, upMinutes);
    const share = sum(totals, (total) => total.chance * rest(minutes - total.minutes));
    return Math.min(1, Math.max(0, share));
  };
  // The chance, the spread and the tiers of each contract ask for the same few budgets.
  const known = new Map<number, number>();
  return (minutes) => known.get(minutes) ?? known.set(minutes, shareWithin(minutes)).get(minutes)!;
}
