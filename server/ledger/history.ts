import type { Period } from '../model/api/period.js';
import { type Instant, MINUTE_MS, type Span } from '../model/base/time.js';
import type { Share } from '../model/sla/affected.js';
import { clipShares, highestOf, partialOf } from './shares.js';
import { clip, containing, merge, subtract, totalMs } from './spans.js';
import type { Era } from './terms.js';

/** Two outages with less unknown time than this between them are one, so that a restart cannot erase an outage. */
export const BRIDGED_GAP_MS = 5 * MINUTE_MS;

/** What is known of a service. Spans may come in any order, overlap and be empty. Time that none covers is up. */
export interface RawHistory {
  /** Its first record. Earlier time is excluded. */
  since: Instant;
  /** Nothing later is known, but for maintenance, which can be planned. */
  now: Instant;
  down: Share[];
  /** Errors below the threshold, in time that is up. */
  errors?: Share[];
  unknown: Span[];
  /** Windows besides those of the SLA. */
  maintenance: Span[];
}

export interface MergedOutage extends Span {
  /** Its downtime. What lies between two parts is unknown. */
  parts: Span[];
}

/** What later periods need to know of a period. */
export type Outcome = Pick<Period, 'start' | 'met' | 'creditPercent' | 'creditAmount' | 'currency'>;

/** A history in which each list is sorted, and nothing overlaps. */
export interface History extends Omit<RawHistory, 'down'> {
  outages: MergedOutage[];
  /** Where an outage affected less than everyone. */
  partial: Share[];
  errors: Share[];
  /** Which terms held when. Without them, the terms of the period being judged always did. */
  eras?: Era[];
  /** The latest revisions of the frozen periods. Only terms that carry over need them. */
  frozen?: Outcome[];
  /** Downtime that was a third party's fault. */
  thirdParty: Span[];
  /** Time outside the record: all before `since`, and any before the first check that no import covers. */
  unrecorded: Span[];
  /** For a contract, the part of `unrecorded` that lies outside its dates. */
  outsideContract?: Span[];
}

/** How much of a span lies within the record, time to come included. */
export function recordedMs({ unrecorded }: History, span: Span): number {
  return totalMs(subtract([span], unrecorded));
}

/** `down` and `unknown` are merged already. */
export function mergeOutages(down: Span[], unknown: Span[]): MergedOutage[] {
  const outages: MergedOutage[] = [];
  for (const part of down) {
    const last = outages.at(-1);
    const gap = last && part.start - last.end < BRIDGED_GAP_MS ? containing(unknown, last.end) : undefined;
    if (last && gap && gap.end >= part.start) {
      last.end = part.end;
      last.parts.push(part);
    } else {
      outages.push({ start: part.start, end: part.end, parts: [part] });
    }
  }
  return outages;
}

/** Whole milliseconds keep every sum exact. */
function rounded(shares: Share[]): Share[] {
  return shares.map(({ start, end, affected }) => ({
    start: Math.round(start),
    end: Math.round(end),
    affected,
  }));
}

function tidy(spans: Span[]): Span[] {
  return merge(rounded(spans));
}

export function mergeHistory({ since, now, down, errors = [], unknown, maintenance }: RawHistory): History {
  const past = { start: -Infinity, end: now };
  const unknownSoFar = clip(tidy(unknown), past);
  return {
    since,
    now,
    outages: mergeOutages(clip(tidy(down), past), unknownSoFar),
    partial: partialOf(rounded(down)),
    errors: clipShares(highestOf(rounded(errors)), past),
    unknown: unknownSoFar,
    maintenance: tidy(maintenance),
    thirdParty: [],
    unrecorded: [{ start: -Infinity, end: since }],
  };
}
