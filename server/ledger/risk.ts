// Learns from a service's past how often it fails, and for how long.
import { DAY_MS, type Instant, MINUTE_MS, type Span } from '../model/time.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { clip, common, merge, overlapping, totalMs } from './spans.js';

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

/** The prior: an outage a month, typically of 20 minutes, held as firmly as half a month of history. */
const PRIOR = {
  outages: 0.5,
  observedMs: 15 * DAY_MS,
  logMedian: Math.log(20 * MINUTE_MS),
  medianWeight: 0.5,
  logVariance: 1.2 ** 2,
  varianceWeight: 3,
};
/** With less history than this, and fewer outages than that, the evidence is called thin. */
const THIN_BELOW = { historyMs: 60 * DAY_MS, outages: 10 };

/** What one period has to teach. Its span is the part that has a record. */
export interface Experience extends Span {
  observedMs: number;
  /** The start and the cost in milliseconds of each outage. */
  outages: [Instant, number][];
}

/** Outages come at a gamma-distributed rate, and their lengths in milliseconds are log-normal. */
export interface Risk {
  outagesPerMs: number;
  rateShape: number;
  logMedian: number;
  logSpread: number;
  thin: boolean;
}

export function experienceOf(history: History, { frame, timeline }: JudgedPeriod): Experience {
  // Unknown time that the SLA counts as down threatens the budget as an outage does.
  const losses = merge(overlapping(history.outages, frame), timeline.down).map((loss) =>
    clip(timeline.down, loss),
  );
  return {
    ...common(frame, { start: history.since, end: history.now }),
    observedMs: totalMs(timeline.up) + totalMs(timeline.down),
    outages: losses.filter((parts) => parts.length > 0).map((parts) => [parts[0]!.start, totalMs(parts)]),
  };
}

function weightAt(instant: Instant, now: Instant, halfLifeMs: number): number {
  return 2 ** ((instant - now) / halfLifeMs);
}

function estimateRate(past: Experience[], now: Instant): Pick<Risk, 'outagesPerMs' | 'rateShape'> {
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
  return { outagesPerMs: outages / observedMs, rateShape: 1 / (1 / outages + RATE_DRIFT ** 2) };
}

function estimateLengths(
  outages: Experience['outages'],
  now: Instant,
): Pick<Risk, 'logMedian' | 'logSpread'> {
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

export function estimateRisk(experience: Experience[], now: Instant): Risk {
  const past = experience.filter(({ end, observedMs }) => observedMs > 0 && end > now - MEMORY_MS);
  const outages = past.flatMap((period) => period.outages);
  return {
    ...estimateRate(past, now),
    ...estimateLengths(outages, now),
    thin: totalMs(past) < THIN_BELOW.historyMs && outages.length < THIN_BELOW.outages,
  };
}
