// The distribution of the downtime still to come. It is computed, not sampled, so it is quick and never varies.
import type { LengthClass, Risk } from './risk.js';

const CELLS = 48;
const LOG_CELLS = Array.from({ length: CELLS + 2 }, (_, cell) => Math.log(cell));
const QUANTILE_STEPS = 12;
/** What lies more than this many standard deviations below the mean is lost in rounding. */
const FAR_Z = 9;

export interface Outlook {
  risk: Risk;
  /** The covered time in which outages can still happen. */
  aheadMs: number;
  /** How long the outage that is going on has lasted, if there is one. */
  ongoingMs: number | null;
}

/** The chance that a standard normal exceeds `z`, by Abramowitz and Stegun's formula 26.2.17. */
function normalTail(z: number): number {
  if (z < -FAR_Z) return 1;
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series =
    t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)) * series;
  return z >= 0 ? tail : 1 - tail;
}

function mixed({ lengths }: Risk, valueOf: (lengths: LengthClass) => number): number {
  return lengths.reduce((sum, one) => sum + one.share * valueOf(one), 0);
}

function chanceLongerThan(risk: Risk, ms: number): number {
  return mixed(risk, ({ logMedian, logSpread }) => normalTail((Math.log(ms) - logMedian) / logSpread));
}

/** The mean length of an outage in cells, were it cut off at each border of a cell. */
function limitedMeans({ lengths }: Risk, cellMs: number): Float64Array {
  const means = new Float64Array(CELLS + 2);
  for (const { share, logMedian, logSpread } of lengths) {
    const logMedianCells = logMedian - Math.log(cellMs);
    const mean = Math.exp(logMedianCells + logSpread ** 2 / 2);
    for (let cell = 1; cell <= CELLS + 1; cell++) {
      const z = (LOG_CELLS[cell]! - logMedianCells) / logSpread;
      means[cell]! += share * (mean * normalTail(logSpread - z) + cell * normalTail(z));
    }
  }
  return means;
}

/** The chance of each length in cells. It keeps the mean, so outages far shorter than a cell still add up. */
function lengthsInCells(risk: Risk, cellMs: number): number[] {
  const means = limitedMeans(risk, cellMs);
  const lengths = [1 - means[1]!];
  for (let cell = 1; cell <= CELLS; cell++) {
    lengths.push(Math.max(0, 2 * means[cell]! - means[cell - 1]! - means[cell + 1]!));
  }
  return lengths;
}

/** The chance of each total in cells, by Panjer's recursion for a negative binomial count of outages. */
function totalsInCells({ risk, aheadMs }: Outlook, cellMs: number): number[] {
  const lengths = lengthsInCells(risk, cellMs);
  const expected = risk.outagesPerMs * aheadMs;
  // The variance over the mean is 1 + scale: doubt about the rate and bursts both add to it.
  const scale = expected / risk.rateShape + risk.clustering - 1;
  const shape = expected / scale;
  const a = scale / (1 + scale);
  const b = (shape - 1) * a;
  const totals = [(1 + scale * (1 - lengths[0]!)) ** -shape];
  for (let total = 1; total <= CELLS; total++) {
    let sum = 0;
    for (let cell = 1; cell <= total; cell++)
      sum += (a + (b * cell) / total) * lengths[cell]! * totals[total - cell]!;
    totals.push(sum / (1 - a * lengths[0]!));
  }
  return totals;
}

/** The chance, from 0 to 1, that the downtime still to come is at most `allowanceMs`. */
export function chanceWithin(outlook: Outlook, allowanceMs: number): number {
  const { risk, aheadMs, ongoingMs } = outlook;
  if (allowanceMs >= aheadMs) return 1;
  const cellMs = Math.max(allowanceMs, 1) / (CELLS + 0.5);
  const lastsSoFar = ongoingMs === null ? 1 : chanceLongerThan(risk, ongoingMs);
  const endsWithin = (ms: number): number =>
    ongoingMs === null ? 1 : 1 - chanceLongerThan(risk, ongoingMs + ms) / lastsSoFar || 0;
  const chance = totalsInCells(outlook, cellMs).reduce(
    (sum, share, cell) => sum + share * endsWithin((CELLS + 0.5 - cell) * cellMs),
    0,
  );
  return Math.min(1, Math.max(0, chance));
}

/** The downtime still to come that is not exceeded with this chance. */
export function downtimeQuantileMs(outlook: Outlook, chance: number): number {
  if (chanceWithin(outlook, 0) >= chance) return 0;
  let [low, high] = [1, outlook.aheadMs];
  for (let step = 0; step < QUANTILE_STEPS; step++) {
    const middle = Math.sqrt(low * high);
    if (chanceWithin(outlook, middle) >= chance) high = middle;
    else low = middle;
  }
  return high;
}
