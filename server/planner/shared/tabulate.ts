/** Knots begin this far apart, in minutes, and each gap is `GROWTH` times the last. */
const FIRST_GAP = 0.002;
const GROWTH = 1.04;
const LOG_GROWTH = Math.log(GROWTH);

const knotAt = (index: number): number => (FIRST_GAP * (GROWTH ** index - 1)) / (GROWTH - 1);

/** Through four knots in a row, by Newton's divided differences. */
function cubicFrom(first: number, valueAt: (knot: number) => number): (t: number) => number {
  const knots = [first, first + 1, first + 2, first + 3];
  const [times, terms] = [knots.map(knotAt), knots.map(valueAt)];
  for (let order = 1; order < 4; order++) {
    for (let at = 3; at >= order; at--)
      terms[at] = (terms[at]! - terms[at - 1]!) / (times[at]! - times[at - order]!);
  }
  return (t) =>
    terms[0]! + (t - times[0]!) * (terms[1]! + (t - times[1]!) * (terms[2]! + (t - times[2]!) * terms[3]!));
}

/**
 * A cheap stand-in for a `lasting` function, which one answer reads thousands of times. It is a cubic through
 * the four nearest knots, and a straight line up to `fromMinutes`.
 */
export function tabulate(
  lasting: (minutes: number) => number,
  fromMinutes: number,
): (minutes: number) => number {
  const values: number[] = [];
  const pieces: ((t: number) => number)[] = [];
  const valueAt = (knot: number): number => (values[knot] ??= lasting(fromMinutes + knotAt(knot)));
  const [atZero, atFrom] = [lasting(0), lasting(fromMinutes)];
  return (minutes) => {
    if (minutes < fromMinutes) return atZero + ((atFrom - atZero) * minutes) / fromMinutes;
    const t = minutes - fromMinutes;
    const first = Math.max(0, Math.floor(Math.log(1 + (t * (GROWTH - 1)) / FIRST_GAP) / LOG_GROWTH) - 1);
    return Math.max(0, (pieces[first] ??= cubicFrom(first, valueAt))(t));
  };
}
