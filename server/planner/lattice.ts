// Distributions of minutes as chances on evenly spaced points, from zero up.

/** Terms are scaled down when they reach this, as the first one underflows with a thousand outages a month. */
const RESCALE_AT = 1e200;

function lengthWithoutZeros(values: Float64Array): number {
  return values.findLastIndex((value) => value !== 0) + 1;
}

/** `lasting` at each point and one beyond. A tail too small to matter is left as zeros. */
export function sample(
  lasting: (minutes: number) => number,
  stepMinutes: number,
  points: number,
): Float64Array {
  const values = new Float64Array(points + 1);
  for (let at = 0; at <= points; at++) {
    values[at] = lasting(at * stepMinutes);
    if (values[at]! <= values[0]! * 1e-9) break;
  }
  return values;
}

/**
 * The total length of a Poisson number of outages, by Panjer's recursion. `lasting` is sampled from
 * `Outages.lasting`, and `weight` turns its differences into expected counts.
 */
export function compoundPoisson(lasting: Float64Array, weight: number): Float64Array {
  const totals = new Float64Array(lasting.length - 1);
  const moments = totals.map((_, at) =>
    at === 0 ? 0 : at * weight * (lasting[at - 1]! - 2 * lasting[at]! + lasting[at + 1]!),
  );
  const reach = lengthWithoutZeros(moments) - 1;
  let logScale = -weight * (lasting[0]! - lasting[1]!);
  totals[0] = 1;
  for (let at = 1; at < totals.length; at++) {
    let total = 0;
    for (let last = Math.min(at, reach); last > 0; last--) total += moments[last]! * totals[at - last]!;
    totals[at] = total / at;
    if (totals[at]! < RESCALE_AT) continue;
    for (let earlier = 0; earlier <= at; earlier++) totals[earlier]! /= RESCALE_AT;
    logScale += Math.log(RESCALE_AT);
  }
  const scale = Math.exp(logScale);
  return totals.map((total) => total * scale);
}

/** The distribution of a sum. */
export function convolve(first: Float64Array, second: Float64Array): Float64Array {
  const totals = new Float64Array(first.length);
  for (let at = 0; at < first.length; at++) {
    const chance = first[at]!;
    const reach = chance === 0 ? 0 : totals.length - at;
    for (let other = 0; other < reach; other++) {
      totals[at + other]! += chance * second[other]!;
    }
  }
  return totals;
}

/** Puts a distribution on the points, each taking what is nearest to it. */
export function fromCumulative(
  within: (minutes: number) => number,
  stepMinutes: number,
  points: number,
): Float64Array {
  let before = 0;
  return new Float64Array(points).map((_, at) => {
    const chance = within((at + 0.5) * stepMinutes) - before;
    before += chance;
    return chance;
  });
}

/** The inverse of `fromCumulative`, for a distribution with no mass at exactly zero. */
export function toCumulative(chances: Float64Array, stepMinutes: number): (minutes: number) => number {
  let total = 0;
  const before = chances.map((chance) => (total += chance) - chance);
  return (minutes) => {
    const position = Math.max(0, minutes / stepMinutes);
    const at = Math.min(Math.round(position), chances.length - 1);
    return before[at]! + chances[at]! * (at === 0 ? 2 * position : Math.min(1, position - at + 0.5));
  };
}
