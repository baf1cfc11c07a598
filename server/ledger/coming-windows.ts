// The maintenance that is planned for the next days, and when to tell subscribers of it.
import { MAINTENANCE_DAYS } from '../model/api/status.js';
import { DAY_MS, type Instant, type Span } from '../model/base/time.js';
import type { Sla } from '../model/sla/sla.js';
import { plannedWindows } from './recurring-spans.js';
import { merge } from './spans.js';

/** How far past the horizon the end of the last window is looked for. Few windows need the longer looks. */
const OVERHANGS_MS = [DAY_MS, 32 * DAY_MS, 366 * DAY_MS];
/** Half the horizon, so that a nightly window makes one mail a week. */
const NOTICE_MS = (MAINTENANCE_DAYS / 2) * DAY_MS;

/** The windows of any of these terms that have yet to begin. */
export function comingWindows(terms: Sla[], now: Instant): Span[] {
  const horizon = now + MAINTENANCE_DAYS * DAY_MS;
  let windows: Span[] = [];
  for (const overhangMs of OVERHANGS_MS) {
    const within = { start: now, end: horizon + overhangMs };
    windows = merge(...terms.map((sla) => plannedWindows(sla, within))).filter(
      ({ start }) => start > now && start < horizon,
    );
    if (windows.at(-1)?.end !== within.end) break;
  }
  return windows;
}

export interface WindowNews {
  added: Span[];
  calledOff: Span[];
}

function without(windows: Span[], others: Span[]): Span[] {
  const ends = new Map(others.map(({ start, end }) => [start, end]));
  return windows.filter(({ start, end }) => ends.get(start) !== end);
}

/** Null while there is nothing that cannot wait. */
export function newsOf(coming: Span[], announced: Span[], now: Instant): WindowNews | null {
  const added = without(coming, announced);
  const calledOff = without(announced, coming).filter(({ start }) => start > now);
  return calledOff.length > 0 || added.some(({ start }) => start - now <= NOTICE_MS)
    ? { added, calledOff }
    : null;
}
