// A service's record as one of its contracts sees it. The rest of the ledger judges that like any other history.
import { DAY_MS, HOUR_MS, type Instant, type Span } from '../model/base/time.js';
import { fromWallTime } from '../model/base/zone.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import { plannedWindows } from './recurring-spans.js';
import { combineSources, type ServiceHistory } from './sources.js';
import { common, intersect, merge, overlapping, overlaps, subtract } from './spans.js';
import type { Era } from './terms.js';

export interface ContractHistory extends ServiceHistory {
  /** Their `downWhen` is the one that holds. */
  serviceEras: Era[];
  /** Its present terms leave out none of the service's monitors. */
  hasAllMonitors: boolean;
}

export interface ContractTerms {
  eras: Era[];
  /** The time that it covers. Either end may be infinite. */
  dates: Span;
}

/** From the first day to the end of the last, each in the zone of its time, or until the contract was archived. */
export function datesOf(
  { from, until }: { from?: string; until?: string },
  eras: Era[],
  archivedAt: Instant | null,
): Span {
  const zoneOn = (day: string): string =>
    eras.find(({ end }) => Date.parse(day) + 12 * HOUR_MS < end)!.sla.timezone;
  const end = until ? fromWallTime(Date.parse(until) + DAY_MS, zoneOn(until)) : Infinity;
  return {
    start: from ? fromWallTime(Date.parse(from), zoneOn(from)) : -Infinity,
    end: Math.min(end, archivedAt ?? Infinity),
  };
}

/** No period that is open at `now`, of any kind and in any zone, ends later. */
function horizonOf(now: Instant): Instant {
  return Date.UTC(new Date(now + 2 * DAY_MS).getUTCFullYear() + 1, 0, 9);
}

function plannedByService(record: ServiceHistory, readSince: Instant): Span[] {
  const within = { start: Math.max(readSince, record.since), end: horizonOf(record.now) };
  return merge(
    ...record.eras
      .filter((era) => overlaps(era, within))
      .map((era) => plannedWindows(era.sla, common(era, within))),
  );
}

/** When a contract was measured by this monitor. */
function timeInUse(eras: Era[], { key }: MonitorRecord): Span[] {
  return merge(eras.filter(({ measuredBy }) => measuredBy?.includes(key) ?? true));
}

function withOwnMonitors(record: ServiceHistory, eras: Era[]): ServiceHistory {
  const used = record.records
    .map((monitor) => ({ monitor, spans: timeInUse(eras, monitor) }))
    .filter(({ spans }) => spans.length > 0);
  const records = used.map(({ monitor, spans }) => ({
    ...monitor,
    intervals: monitor.intervals.flatMap((interval) =>
      overlapping(spans, interval).map((span) => ({ ...interval, ...common(span, interval) })),
    ),
  }));
  const duties = used.flatMap(({ monitor, spans }) =>
    (record.duties ?? [])
      .filter(({ monitorId }) => monitorId === monitor.id)
      .flatMap((duty) => intersect([{ start: duty.start, end: duty.end ?? Infinity }], spans))
      .map(({ start, end }) => ({ monitorId: monitor.id, start, end: end === Infinity ? null : end })),
  );
  // The record is the service's: an outage that was added counts, though these monitors had yet to be set up.
  const { since, unrecorded } = record;
  return { ...combineSources({ ...record, records, duties }), since, unrecorded };
}

/**
 * Gives each contract's view of one record, which was read from `readSince` on. What contracts have in common is
 * worked out once, so that thousands of them cost little more than their own periods.
 */
export function contractViewer(
  record: ServiceHistory,
  readSince: Instant,
): (terms: ContractTerms) => ContractHistory {
  const byMonitors = new Map<string, ServiceHistory>();
  const planned = plannedByService(record, readSince);
  const sharedFor = (eras: Era[]): ServiceHistory => {
    const isByAll = eras.every(({ measuredBy }) => !measuredBy);
    const key = isByAll ? '' : JSON.stringify(eras.map(({ end, measuredBy }) => [end, measuredBy]));
    if (!byMonitors.has(key)) {
      const measured = isByAll ? record : withOwnMonitors(record, eras);
      byMonitors.set(key, { ...measured, maintenance: merge(measured.maintenance, planned) });
    }
    return byMonitors.get(key)!;
  };
  return ({ eras, dates }) => {
    const shared = sharedFor(eras);
    const outsideContract = subtract([{ start: -Infinity, end: Infinity }], merge([dates]));
    return {
      ...shared,
      eras,
      serviceEras: record.eras,
      hasAllMonitors: record.records.every(({ key }) => eras.at(-1)!.measuredBy?.includes(key) ?? true),
      since: Math.max(shared.since, dates.start),
      outsideContract,
      unrecorded: merge(shared.unrecorded, outsideContract),
      // What happened before or after the contract is none of the customer's business.
      recorded: overlapping(shared.recorded, dates),
      adjustments: shared.adjustments.filter((adjustment) => overlaps(adjustment, dates)),
    };
  };
}
