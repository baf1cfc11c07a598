import type { ServiceHistory } from '../ledger/sources.js';
import { downMsOf } from '../ledger/shares.js';
import { timelineAcross } from '../ledger/timeline.js';
import type { Alert, Cause } from '../model/notify/alert.js';
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { causesOf } from './causes.js';
import { observedIn } from './read-situation.js';

/** What has become of an outage since an alert about it was raised. */
export interface OutageState {
  start: Instant;
  /** `unknown`: it was down at the last check, which is no longer recent. */
  state: 'lasts' | 'unknown' | 'ended';
  /** While it has not ended, the last time that it was known to last. */
  end: Instant;
  /** What it took from the budget. */
  costSeconds: number;
  causes: Cause[];
}

/** Of the outages that the alerts name, oldest first. `openStart` is that of the one whose `up` is still to come. */
export function outageStatesOf(
  alerts: Alert[],
  history: ServiceHistory,
  openStart: Instant | undefined,
): OutageState[] {
  const { up, down } = observedIn(history);
  const toldEnds = new Map(
    alerts.flatMap((alert) => (alert.event === 'up' ? [[alert.outageStart, alert.outageEnd]] : [])),
  );
  const starts = [...new Set(alerts.flatMap(({ outageStart }) => outageStart ?? []))].sort((a, b) => a - b);
  return starts.map((start) => {
    const isOpen = start === openStart;
    const upAt = isOpen ? Infinity : (up.find((span) => span.start > start)?.start ?? Infinity);
    const end =
      toldEnds.get(start) ?? Math.max(start, down.findLast((span) => span.end <= upAt)?.end ?? start);
    return {
      start,
      end,
      state: !isOpen ? 'ended' : history.status === 'down' ? 'lasts' : 'unknown',
      costSeconds: downMsOf(timelineAcross(history, history.eras, { start, end }).outageDown) / SECOND_MS,
      causes: causesOf(history.records, 'down', { start, end }),
    };
  });
}
