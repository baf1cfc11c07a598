// How diagrams lay out shared causes: as lanes, through the neighbouring parts whose replicas are dealt to them.
import type { Part } from '../model/plan/plan.js';
import { copyCountOf, placeOf } from './system.js';

/** A stretch of a series: one part, or several that share lanes. */
export interface Stretch {
  /** Empty for a part that is drawn by itself. */
  lanes: string[];
  /** Each with its index in the series. */
  parts: [index: number, part: Part][];
}

export function stretchesOf(parts: Part[]): Stretch[] {
  const stretches: Stretch[] = [];
  parts.forEach((part, index) => {
    const lanes = part.parts || part.anyOf ? [] : (part.across ?? []);
    const last = stretches.at(-1);
    const joined = last?.lanes.some((lane) => lanes.includes(lane)) ? stretches.pop() : undefined;
    stretches.push({
      lanes: [...new Set([...(joined?.lanes ?? []), ...lanes])],
      parts: [...(joined?.parts ?? []), [index, part]],
    });
  });
  return stretches;
}

export function copiesIn(part: Part, lane: string | undefined): number[] {
  return [...Array(copyCountOf(part)).keys()].filter((copy) => placeOf(part, copy) === lane);
}

export function dutyOf(part: Part, copy: number): 'Serving' | 'Spare' {
  return copy < (part.needed ?? 1) ? 'Serving' : 'Spare';
}
