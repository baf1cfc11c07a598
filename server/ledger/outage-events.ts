import type { OutageDetail } from '../model/api/outage.js';
import { witnessesOf } from '../model/location/located-record.js';
import type { MonitorRecord, StateInterval } from '../model/monitor/monitor-record.js';
import { type Span, toIso } from '../model/base/time.js';
import { overlaps } from './spans.js';

/** A long outage of many flapping monitors shows its first and last changes. */
const MAX_EVENTS = 200;

/** Each monitor that was down during an outage, with the intervals in which it was, the earliest first. */
export function failuresDuring(
  records: MonitorRecord[],
  outage: Span,
): { record: MonitorRecord; failures: StateInterval[] }[] {
  return records
    .map((record) => ({
      record,
      failures: record.intervals.filter(
        (interval) => interval.status === 'down' && overlaps(interval, outage),
      ),
    }))
    .filter(({ failures }) => failures.length > 0)
    .sort((a, b) => a.failures[0]!.start - b.failures[0]!.start);
}

/** When each monitor failed, and what followed. */
export function outageEvents(records: MonitorRecord[], outage: Span): OutageDetail['timeline'] {
  const events = failuresDuring(records, outage).flatMap(({ record, failures }) => {
    const byStart = new Map(record.intervals.map((interval) => [interval.start, interval]));
    return failures.flatMap((failure) => {
      const { start, end, ongoing, reason, message, variant } = failure;
      const locations = witnessesOf([failure]);
      const monitor = record.key;
      const failed = {
        at: start,
        monitor,
        status: 'down' as const,
        reason,
        message,
        variant,
        ...(locations && { locations }),
      };
      const next = byStart.get(end)?.status ?? 'unknown';
      if (ongoing || next === 'down') return [failed];
      return [failed, { at: end, monitor, status: next, reason: null, message: null, variant: null }];
    });
  });
  events.sort((a, b) => a.at - b.at).splice(MAX_EVENTS / 2, events.length - MAX_EVENTS);
  return events.map((event) => ({ ...event, at: toIso(event.at) }));
}
