import { toMs } from '../model/base/duration.js';
import { MAX_MINIMUM_OUTAGE } from '../model/sla/sla.js';
import { BRIDGED_GAP_MS } from './history.js';
import type { ServiceHistory } from './sources.js';
import { containing } from './spans.js';
import type { Era, PeriodFrame } from './terms.js';

/** How far from an instant a change can still decide whether an outage there is long enough to count. */
export function reachMs(eras: Era[]): number {
  return BRIDGED_GAP_MS + Math.max(...eras.map(({ sla }) => toMs(sla.minimumOutage)));
}

/** The same under any terms. */
export const MAX_REACH_MS = BRIDGED_GAP_MS + toMs(MAX_MINIMUM_OUTAGE);

/** Whether no check, in flight or still to come, can change a period's figures. */
export function canFreeze(history: ServiceHistory, { end, sla }: PeriodFrame): boolean {
  const settled = Math.min(history.now, ...history.records.map(({ settledUntil }) => settledUntil));
  if (settled < end) return false;

  const last = history.outages.findLast((outage) => outage.start < end);
  if (!last || Math.min(last.end, settled) - last.start >= toMs(sla.minimumOutage)) return true;
  // It is too short so far, but may be going on, or may go on after a gap of unknown time.
  const gapEnd = containing(history.unknown, last.end)?.end ?? last.end;
  return gapEnd < settled || settled - last.end >= BRIDGED_GAP_MS;
}
