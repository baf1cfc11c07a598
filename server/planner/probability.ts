// The few distributions that the planner needs. All keep their digits for very small chances.

/** Stirling's series, moved up to where it is good to 14 digits. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const correction = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + correction;
}

/** The chance that a gamma variable of scale 1 exceeds `x`. `front` is x^shape e^-x / Γ(shape). */
function gammaTail(shape: number, x: number, front: number): number {
  if (front === 0) return x < shape ? 1 : 0;
  if (x < shape + 1) {
    let total = 1 / shape;
    for (let n = 1, term = total; term > total * 1e-16; n++) total += term *= x / (shape + n);
    return 1 - front * total;
  }
  // Legendre's continued fraction, by Lentz's method.
  let denominator = 1 / (x + 1 - shape);
  let fraction = denominator;
  for (let n = 1, numerator = Infinity, factor = 0; Math.abs(factor - 1) > 1e-14; n++) {
    const [a, b] = [n * (shape - n), x + 2 * n + 1 - shape];
    denominator = 1 / (b + a * denominator);
    numerator = b + a / numerator;
    fraction *= factor = numerator * denominator;
  }
  return front * fraction;
}

/** For a gamma time with this mean and coefficient of variation: by how much it outlasts `t`, on average. */
export function gammaExcess(mean: number, spread: number): (t: number) => number {
  if (spread === 0) return (t) => Math.max(0, mean - t);
  if (spread === 1) return (t) => mean * Math.exp(-t / mean);
  const shape = 1 / spread ** 2;
  const scale = mean / shape;
  const logNorm = logGamma(shape);
  return (t) => {
    if (t === 0) return mean;
    const x = t / scale;
    const front = Math.exp(shape * Math.log(x) - x - logNorm);
    return Math.max(0, (mean - t) * gammaTail(shape, x, front) + scale * front);
  };
}

/** The chance that at least `count` of `trials` independent events happen, each with the same chance. */
export function binomialTail(trials: number, chance: number, count: number): number {
  if (count > trials) return 0;
  if (count <= 0 || chance >= 1) return 1;
  if (chance <= 0) return 0;
  const logOdds = Math.log(chance) - Math.log1p(-chance);
  let logTerm = trials * Math.log(chance);
  let total = Math.exp(logTerm);
  for (let k = trials; k > count; k--) {
    logTerm += Math.log(k / (trials - k + 1)) - logOdds;
    total += Math.exp(logTerm);
  }
  return Math.min(1, total);
}

/** The chance that at least `count` independent events happen, each with a chance of its own. */
export function atLeast(count: number, chances: number[]): number {
  const tails = Array<number>(Math.max(0, count) + 1).fill(0);
  tails[0] = 1;
  for (const chance of chances) {
    for (let k = count; k > 0; k--) tails[k] = tails[k]! * (1 - chance) + tails[k - 1]! * chance;
  }
  return tails.at(-1)!;
}

/** The chance that either of two independent events happens. */
export function either(first: number, second: number): number {
  return first + second * (1 - first);
}
