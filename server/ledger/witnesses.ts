// What a statement says of locations. Without agents it says nothing.
import type { Outage } from '../model/api/outage.js';
import { type Span, toIso } from '../model/base/time.js';
import { isLocated, witnessesOf } from '../model/location/located-record.js';
import { hasAgents } from '../model/location/placement.js';
import type { StatedPlacement } from '../model/location/stated-placement.js';
import type { MonitorRecord } from '../model/monitor/monitor-record.js';
import { overlapping } from './spans.js';

/** Adds to each outage the locations that saw it. */
export function withWitnesses(
  outages: Outage[],
  records: MonitorRecord[],
): (Outage & { locations?: string[] })[] {
  const located = records.filter(isLocated);
  if (located.length === 0) return outages;
  return outages.map((outage) => {
    const span = { start: Date.parse(outage.start), end: outage.end ? Date.parse(outage.end) : Infinity };
    const within = located.flatMap(({ intervals }) => overlapping(intervals, span));
    const locations = witnessesOf(within.filter(({ status }) => status === 'down'));
    return locations ? { ...outage, locations } : outage;
  });
}

/** From where a monitor was checked in a period. A pause is no change. */
export function placementsIn(record: MonitorRecord, period: Span): { placements?: StatedPlacement[] } {
  // No quorum decides an error rate, and it is the same from everywhere.
  if (!isLocated(record) || record.errorRates) return {};
  const watched = { start: Math.max(period.start, record.firstSeenAt ?? period.start), end: period.end };
  const spans = record.quorumEras.map((era, index, all) => ({
    ...era,
    end: all[index + 1]?.start ?? Infinity,
  }));
  const eras = overlapping(spans, watched)
    .filter(({ start, end, locations }) => start < end && locations.length > 0)
    .filter((era, index, all) => {
      const before = all[index - 1];
      return before?.quorum !== era.quorum || before.locations.join() !== era.locations.join();
    });
  if (!eras.some(hasAgents)) return {};
  return {
    placements: eras.map(({ start, locations, quorum }) => ({
      since: toIso(Math.max(start, watched.start)),
      locations,
      quorum,
    })),
  };
}
