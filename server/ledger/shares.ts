// Sets of time in which each stretch has an affected share. But for `highestOf` and `lowestOf`, each function takes
// and gives stretches that are sorted and do not overlap.
import type { Span } from '../model/base/time.js';
import { type Share, WHOLE_PERCENT } from '../model/sla/affected.js';
import { common, overlapping, subtract } from './spans.js';

const ALL_TIME = { start: -Infinity, end: Infinity };

export function affectedOf({ affected }: Share): number {
  return affected ?? WHOLE_PERCENT;
}

export function clipShares<Item extends Share>(shares: Item[], within: Span): Item[] {
  return overlapping(shares, within).map((share) => ({ ...share, ...common(share, within) }));
}

export function sharesIn<Item extends Share>(shares: Item[], spans: Span[]): Item[] {
  return shares.length === 0 ? shares : spans.flatMap((span) => clipShares(shares, span));
}

export function sharesOutside<Item extends Share>(shares: Item[], holes: Span[]): Item[] {
  return holes.length === 0 ? shares : sharesIn(shares, subtract([ALL_TIME], holes));
}

/** Lists that have no time in common, as one. */
export function joinShares(...lists: Share[][]): Share[] {
  const filled = lists.filter((list) => list.length > 0);
  return filled.length === 1 ? filled[0]! : filled.flat().sort((a, b) => a.start - b.start);
}

/** `shares`, with `replacements` in their place wherever both have one. It adds no time. */
export function replaceShares(shares: Share[], replacements: Share[]): Share[] {
  return joinShares(sharesOutside(shares, replacements), sharesIn(replacements, shares));
}

/** The length of each stretch times its share, added up. It is rounded once, so that many small shares still count. */
export function downMsOf(shares: Share[], within?: Span): number {
  const counted = within ? clipShares(shares, within) : shares;
  const weighted = counted.reduce((sum, share) => sum + (share.end - share.start) * affectedOf(share), 0);
  return Math.round(weighted / WHOLE_PERCENT);
}

/** Gives each instant the share of the first stretch that holds it. */
function firstWins(shares: Share[]): Share[] {
  const borders = [...new Set(shares.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const indexOf = new Map(borders.map((border, index) => [border, index]));
  // Each piece that is taken points to a later one, so that no stretch walks through what others have taken.
  const next = borders.map((_, index) => index);
  const firstFree = (from: number): number => {
    let index = from;
    while (next[index] !== index) {
      next[index] = next[next[index]!]!;
      index = next[index]!;
    }
    return index;
  };
  const pieces: Share[] = [];
  for (const share of shares) {
    for (
      let index = firstFree(indexOf.get(share.start)!);
      borders[index]! < share.end;
      index = firstFree(index)
    ) {
      pieces.push({ start: borders[index]!, end: borders[index + 1]!, affected: affectedOf(share) });
      next[index] = index + 1;
    }
  }
  return pieces.sort((a, b) => a.start - b.start);
}

function isTidy(shares: Share[]): boolean {
  return shares.every(
    ({ start, end }, index) => start < end && start >= (shares[index - 1]?.end ?? -Infinity),
  );
}

/** The highest share at each instant. The stretches may come in any order, overlap and be empty. */
export function highestOf(shares: Share[]): Share[] {
  return isTidy(shares) ? shares : firstWins(shares.toSorted((a, b) => affectedOf(b) - affectedOf(a)));
}

export function lowestOf(shares: Share[]): Share[] {
  return isTidy(shares) ? shares : firstWins(shares.toSorted((a, b) => affectedOf(a) - affectedOf(b)));
}

/** Where the highest share of these outages is less than all. They may come in any order and overlap. */
export function partialOf(outages: Share[]): Share[] {
  const isPartial = (share: Share): boolean => affectedOf(share) < WHOLE_PERCENT;
  if (!outages.some(isPartial)) return [];
  return highestOf(outages)
    .filter(isPartial)
    .map(({ start, end, affected }) => ({ start, end, affected }));
}
