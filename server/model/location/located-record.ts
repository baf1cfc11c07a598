// What is on record of a monitor that agents check, or once checked.
import type { Instant } from '../base/time.js';
import type { MonitorRecord, StateInterval } from '../monitor/monitor-record.js';
import type { Placement } from './placement.js';

/** It holds until the next one starts. While the monitor is paused, it has no locations. */
export interface QuorumEra extends Placement {
  start: Instant;
}

export interface QuorumInterval extends StateInterval {
  /** Those that saw the monitor down within it. Empty if it is up. */
  locations: string[];
}

export interface LocationState {
  key: string;
  /** The interval that lasts there. */
  current: StateInterval | undefined;
}

/** Its intervals and its status are the quorum's. */
export interface LocatedRecord extends MonitorRecord {
  intervals: QuorumInterval[];
  /** Oldest first. The first is home alone, from the beginning of time. */
  quorumEras: QuorumEra[];
  /** Of the present era. */
  locations: LocationState[];
  /** Late results for its service are still coming in, so its past may go on changing. */
  isCatchingUp: boolean;
}

export function isLocated(record: MonitorRecord): record is LocatedRecord {
  return 'quorumEras' in record;
}

/** The locations that saw the monitor down in any of these intervals. Undefined for a monitor without agents. */
export function witnessesOf(intervals: (StateInterval | QuorumInterval)[]): string[] | undefined {
  const keys = new Set(intervals.flatMap((one) => ('locations' in one ? one.locations : [])));
  return keys.size > 0 ? [...keys] : undefined;
}
