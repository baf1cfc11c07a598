// From what each location saw to the status of their monitor.
import type { Instant } from '../model/base/time.js';
import type { QuorumEra, QuorumInterval } from '../model/location/located-record.js';
import { hasAgents } from '../model/location/placement.js';
import type { Status } from '../model/monitor/check.js';
import type { StateInterval } from '../model/monitor/monitor-record.js';
import { containing } from './spans.js';

export type Tally = Record<Status, number>;

/** It is up only while the locations that are silent could not make it down, or none speaks against it. */
export function verdictOf({ up, down, unknown }: Tally, quorum: number): Status {
  if (down >= quorum) return 'down';
  return up > 0 && (down === 0 || down + unknown < quorum) ? 'up' : 'unknown';
}

type Sighting = StateInterval & { location: string };
type State = Omit<QuorumInterval, 'start' | 'end' | 'ongoing'>;

/** Null where no location has anything to say. */
function stateOf(era: QuorumEra, sightings: Sighting[]): State | null {
  const having = (wanted: Status): Sighting[] => sightings.filter(({ status }) => status === wanted);
  const [up, down] = [having('up'), having('down')];
  const unknown = era.locations.length - up.length - down.length;
  const status = verdictOf({ up: up.length, down: down.length, unknown }, era.quorum);
  // The last to fail completed the quorum, so its check is the one at the outage's start.
  const lastToFail = down.toSorted((a, b) => a.start - b.start).at(-1);
  const witness = status === 'up' ? up[0] : (lastToFail ?? sightings[0]);
  if (!witness) return null;
  const { id, reason, message, variant } = witness;
  const locations = status !== 'up' && hasAgents(era) ? down.map(({ location }) => location) : [];
  if (status !== 'unknown' || !lastToFail) return { id, status, reason, message, variant, locations };
  const doubt = `Too few locations confirm this failure. ${message ?? ''}`;
  return { id, status, reason: null, message: doubt.trim(), variant, locations };
}

function continues(last: QuorumInterval, state: State, start: Instant): boolean {
  const isDisputed = ({ status, locations }: State): boolean => status === 'unknown' && locations.length > 0;
  return last.end === start && last.status === state.status && isDisputed(last) === isDisputed(state);
}

/** `eras` and each location's intervals are oldest first, and none overlaps the next. */
export function decideByQuorum(
  eras: QuorumEra[],
  byLocation: Map<string, StateInterval[]>,
  now: Instant,
): QuorumInterval[] {
  const eraSpans = eras.map((era, index) => ({ ...era, end: eras[index + 1]?.start ?? Infinity }));
  const sightings = new Map(
    [...byLocation].map(([location, intervals]) => [
      location,
      intervals.map((one) => ({ ...one, location, end: one.ongoing ? Infinity : one.end })),
    ]),
  );
  const instants = [eraSpans, ...sightings.values()].flat().flatMap(({ start, end }) => [start, end]);
  const borders = [...new Set(instants)].filter((instant) => instant <= now).sort((a, b) => a - b);

  const intervals: QuorumInterval[] = [];
  for (const [index, start] of borders.entries()) {
    const era = containing(eraSpans, start);
    const seen = era?.locations.flatMap((key) => containing(sightings.get(key) ?? [], start) ?? []);
    const state = era && stateOf(era, seen!);
    if (!state) continue;
    const extent = { end: borders[index + 1] ?? now, ongoing: index === borders.length - 1 };
    const last = intervals.at(-1);
    if (last && continues(last, state, start))
      Object.assign(last, extent, { locations: [...new Set([...last.locations, ...state.locations])] });
    else intervals.push({ ...state, start, ...extent });
  }
  return intervals;
}
