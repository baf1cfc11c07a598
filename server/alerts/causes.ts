import { overlaps } from '../ledger/spans.js';
import { witnessesOf } from '../model/location/located-record.js';
import type { Cause } from '../model/notify/alert.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import type { Span } from '../model/base/time.js';

const MAX_CAUSES = 5;

/** The first monitors that had this status within the span, in the order in which they took it. */
export function causesOf(monitors: MonitorRecord[], status: 'down' | 'unknown', span: Span): Cause[] {
  return monitors
    .flatMap(({ name, intervals }) => {
      const within = intervals.filter((interval) => interval.status === status && overlaps(interval, span));
      return within[0] ? { monitor: name, ...within[0], locations: witnessesOf(within) } : [];
    })
    .sort((a, b) => a.start - b.start)
    .slice(0, MAX_CAUSES)
    .map(({ monitor, variant, reason, message, locations }) => ({
      monitor,
      variant,
      reason,
      message,
      ...(locations && { locations }),
    }));
}
