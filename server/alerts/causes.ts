import { overlaps } from '../ledger/spans.js';
import type { Cause } from '../model/notify/alert.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import type { Span } from '../model/base/time.js';

const MAX_CAUSES = 5;

/** The first monitors that had this status within the span, in the order in which they took it. */
export function causesOf(monitors: MonitorRecord[], status: 'down' | 'unknown', span: Span): Cause[] {
  return monitors
    .flatMap(({ name, intervals }) => {
      const first = intervals.find((interval) => interval.status === status && overlaps(interval, span));
      return first ? { monitor: name, ...first } : [];
    })
    .sort((a, b) => a.start - b.start)
    .slice(0, MAX_CAUSES)
    .map(({ monitor, variant, reason, message }) => ({ monitor, variant, reason, message }));
}
