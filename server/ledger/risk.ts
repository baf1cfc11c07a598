// Learns from a service's past how often it fails, and for how long.
import { DAY_MS, HOUR_MS, type Instant, MINUTE_MS } from '../model/base/time.js';
import { type Experience, type Loss, withWholeOutages } from './experience.js';
import { totalMs } from './spans.js';

/** An outage counts half as much towards the rate for each of these that has passed since. */
const RATE_HALF_LIFE_MS = 90 * DAY_MS;
/** Lengths drift more slowly than rates, and rare long outages must not be forgotten. */
const LENGTH_HALF_LIFE_MS = 365 * DAY_MS;
/** Periods that ended longer ago than this weigh too little to be worth reading. */
export const MEMORY_MS = 730 * DAY_MS;
/** However long the history, the next weeks' rate differs from it by about this share. */
const RATE_DRIFT = 0.15;
/** Real outages have a heavier tail than the log-normal that fits them, so its variance is widened. */
const TAIL_WIDENING = 1.4;
/** The spread of the logarithm around a length that was seen. It adds 13% to the mean, which errs towards caution. */
const SEEN_LOG_SPREAD = 0.5;
/** Outages this close together may have one cause. */
const BURST_MS = 2 * DAY_MS;

/** The prior: an outage a month, typically of 20 minutes, held as firmly as half a month of history. */
const PRIOR = {
  outages: 0.5,
  observedMs: 15 * DAY_MS,
  logMedian: Math.log(20 * MINUTE_MS),
  medianWeight: 0.5,
  logVariance: 1.2 ** 2,
  varianceWeight: 3,
  /** The fitted curve weighs as much as this many outages that were seen. */
  fittedWeight: 10,
  /** As if this many outages had come one by one. */
  singleOutages: 10,
};
/**
 * Outages of a kind that the history does not show yet: rare, and often long. The longer the history, the less room is
 * left for them. Without them, a few quiet months would rule out what the next one brings.
 */
const SURPRISE = { outages: 1 / 3, observedMs: 30 * DAY_MS, logMedian: Math.log(4 * HOUR_MS), logSpread: 2 };
/** With less history than this, the evidence is called thin. */
const THIN_BELOW_MS = 180 * DAY_MS;

/** A share of the outages, whose lengths in milliseconds are log-normal. */
export interface LengthClass {
  share: number;
  logMedian: number;
  logSpread: number;
}

/** Outages come at a gamma-distributed rate. */
export interface Risk {
  outagesPerMs: number;
  rateShape: number;
  /** The variance of a count of outages over its mean: 1 if they come one by one, and more for bursts. */
  clustering: number;
  lengths: LengthClass[];
  thin: boolean;
}

function weightAt(instant: Instant, now: Instant, halfLifeMs: number): number {
  return 2 ** ((instant - now) / halfLifeMs);
}

/** By how many more pairs of outages lie close together than chance would put there. */
function estimateClustering(past: Experience[]): number {
  const starts = past.flatMap(({ outages }) => outages.map(([start]) => start)).sort((a, b) => a - b);
  let [pairs, first] = [0, 0];
  for (const [index, start] of starts.entries()) {
    while (start - starts[first]! > BURST_MS) first++;
    pairs += index - first;
  }
  const byChance = (starts.length * (starts.length - 1) * BURST_MS) / Math.max(totalMs(past), BURST_MS);
  return 1 + (2 * Math.max(0, pairs - byChance)) / (starts.length + PRIOR.singleOutages);
}

function estimateRate(
  past: Experience[],
  now: Instant,
): Pick<Risk, 'outagesPerMs' | 'rateShape' | 'clustering'> {
  const weight = (instant: Instant): number => weightAt(instant, now, RATE_HALF_LIFE_MS);
  let { outages, observedMs } = PRIOR;
  for (const period of past) {
    const meanWeight =
      ((weight(period.end) - weight(period.start)) * RATE_HALF_LIFE_MS) /
      Math.LN2 /
      (period.end - period.start);
    observedMs += period.observedMs * meanWeight;
    for (const [start] of period.outages) outages += weight(start);
  }
  const clustering = estimateClustering(past);
  return { outagesPerMs: outages / observedMs, rateShape: 1 / (1 / outages + RATE_DRIFT ** 2), clustering };
}

function fitLogNormal(outages: Loss[], now: Instant): Omit<LengthClass, 'share'> {
  let [count, sum, squares] = [0, 0, 0];
  for (const [start, costMs] of outages) {
    const weight = weightAt(start, now, LENGTH_HALF_LIFE_MS);
    const deviation = Math.log(costMs) - PRIOR.logMedian;
    count += weight;
    sum += weight * deviation;
    squares += weight * deviation ** 2;
  }
  const shift = sum / (count + PRIOR.medianWeight);
  const scatter = squares - shift * sum + PRIOR.varianceWeight * PRIOR.logVariance;
  const variance = (TAIL_WIDENING * scatter) / (count + PRIOR.varianceWeight);
  // The median is itself a guess, which widens what the next outage may be.
  return { logMedian: PRIOR.logMedian + shift, logSpread: Math.sqrt(variance * (1 + 1 / (count + 2))) };
}

/**
 * One curve cannot fit a service with many blips and a few long outages, and would call the long ones all but
 * impossible. So as outages add up, the lengths that were seen take over from it, each blurred a little.
 */
function estimateLengths(outages: Loss[], now: Instant): LengthClass[] {
  // Lengths within a factor of e form one class, so that the cost does not grow with the number of outages.
  const classes = new Map<number, { weight: number; weightedMs: number }>();
  let total = PRIOR.fittedWeight;
  for (const [start, costMs] of outages) {
    const [size, weight] = [Math.round(Math.log(costMs)), weightAt(start, now, LENGTH_HALF_LIFE_MS)];
    const sums = classes.get(size) ?? { weight: 0, weightedMs: 0 };
    classes.set(size, { weight: sums.weight + weight, weightedMs: sums.weightedMs + weight * costMs });
    total += weight;
  }
  const seen = [...classes.values()].map(({ weight, weightedMs }) => ({
    share: weight / total,
    logMedian: Math.log(weightedMs / weight),
    logSpread: SEEN_LOG_SPREAD,
  }));
  return [{ share: PRIOR.fittedWeight / total, ...fitLogNormal(outages, now) }, ...seen];
}

/** The periods that are learnt from. */
export function remembered(experience: Experience[], now: Instant): Experience[] {
  return withWholeOutages(
    experience.filter(({ end, observedMs }) => observedMs > 0 && end > now - MEMORY_MS),
  );
}

/** `experience` is oldest first. */
export function estimateRisk(experience: Experience[], now: Instant): Risk {
  const past = remembered(experience, now).map((one) =>
    one.errors ? { ...one, outages: [...one.outages, ...one.errors] } : one,
  );
  const rate = estimateRate(past, now);
  const lengths = estimateLengths(
    past.flatMap(({ outages }) => outages),
    now,
  );
  const { logMedian, logSpread } = SURPRISE;
  const surprisesPerMs =
    SURPRISE.outages / past.reduce((sum, one) => sum + one.observedMs, SURPRISE.observedMs);
  const outagesPerMs = rate.outagesPerMs + surprisesPerMs;
  return {
    ...rate,
    outagesPerMs,
    lengths: [
      ...lengths.map((one) => ({ ...one, share: (one.share * rate.outagesPerMs) / outagesPerMs })),
      { share: surprisesPerMs / outagesPerMs, logMedian, logSpread },
    ],
    thin: totalMs(past) < THIN_BELOW_MS,
  };
}
