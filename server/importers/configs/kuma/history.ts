// From Kuma's heartbeats to the spans in which a monitor, and then a service, was up or down.
import { clip, intersect, merge, subtract } from '../../../ledger/spans.js';
import { DAY_MS, type Instant, MINUTE_MS, type Span } from '../../../model/base/time.js';
import type { ImportedInterval } from '../../../model/sla/ledger-entries.js';

const [DOWN, UP, PENDING, MAINTENANCE] = [0, 1, 2, 3];
/** A check takes time too, so a whole day has somewhat fewer than its interval allows. */
const WHOLE_DAY_SHARE = 0.9;

export interface Beat {
  at: Instant;
  status: number;
  isImportant: boolean;
}

/** Version 2's count of one day's checks. */
export interface Day {
  start: Instant;
  checks: number;
  failed: number;
}

export type MonitorHistory = Record<'up' | 'down' | 'maintenance', Span[]>;

export interface ServiceHistory {
  span: Span;
  intervals: ImportedInterval[];
}

function extend(spans: Span[], start: Instant, end: Instant): void {
  const last = spans.at(-1);
  if (last && last.end >= start) last.end = end;
  else if (end > start) spans.push({ start, end });
}

/** Each status lasts until the next beat, but only `watched` says whether Kuma was running in between. */
function followBeats(beats: Iterable<Beat>, intervalMs: number) {
  const held = new Map<number, Span[]>([DOWN, UP, PENDING, MAINTENANCE].map((status) => [status, []]));
  const watched: Span[] = [];
  let [first, completeFrom] = [Infinity, Infinity];
  let last: Beat | undefined;
  for (const beat of beats) {
    first = Math.min(first, beat.at);
    if (!beat.isImportant) completeFrom = Math.min(completeFrom, beat.at);
    if (last) {
      extend(held.get(last.status) ?? [], last.at, beat.at);
      const isNext = beat.at - last.at <= 3 * intervalMs + MINUTE_MS;
      extend(watched, last.at, isNext ? beat.at : last.at + intervalMs);
    }
    last = beat;
  }
  return { held, watched, first, completeFrom };
}

/** A day says how long Kuma ran but not when, so a short day's time is put at its start. */
function countedPart({ start, checks }: Day, intervalMs: number): Span {
  const countedMs = checks * intervalMs;
  return { start, end: start + (countedMs >= WHOLE_DAY_SHARE * DAY_MS ? DAY_MS : countedMs) };
}

/** `beats` are oldest first. `days` is null for version 1, which keeps every beat and not just the changes. */
export function monitorHistory(
  beats: Iterable<Beat>,
  days: Day[] | null,
  intervalMs: number,
): MonitorHistory {
  const { held, watched, first, completeFrom } = followBeats(beats, intervalMs);
  const thinned = { start: 0, end: days ? completeFrom : 0 };
  const counted = (days ?? []).filter(({ checks }) => checks > 0);
  const seenBy = (spanOf: (day: Day) => Span): Span[] =>
    merge(watched, clip(counted.length > 0 ? merge(counted.map(spanOf)) : [thinned], thinned));
  const onDaysWithChecks = seenBy(({ start }) => ({ start, end: start + DAY_MS }));

  // Retries that end in an outage are its beginning. Those that end well were never an outage in Kuma.
  const outageStarts = new Set(held.get(DOWN)!.map(({ start }) => start));
  const failing = held.get(PENDING)!.filter(({ end }) => outageStarts.has(end));
  // The beat of its last change may have been cleared away, if that was over a year ago.
  const flawless = counted
    .filter(({ start, failed }) => failed === 0 && start + DAY_MS <= first)
    .map((day) => countedPart(day, intervalMs));
  const up = merge(held.get(UP)!, subtract(held.get(PENDING)!, failing));
  const firstDay = counted[0]?.start;
  const upWhileSeen = intersect(
    up,
    // On its first day it ran from its first beat.
    seenBy((day) =>
      countedPart(
        day.start === firstDay && first < day.start + DAY_MS ? { ...day, start: first } : day,
        intervalMs,
      ),
    ),
  );
  return {
    up: merge(flawless, upWhileSeen),
    down: intersect(merge(held.get(DOWN)!, failing), onDaysWithChecks),
    maintenance: intersect(held.get(MAINTENANCE)!, onDaysWithChecks),
  };
}

/** As for a service that Nines watches: it is down while any monitor is, and unknown while none was checked. */
export function serviceHistory(monitors: MonitorHistory[], now: Instant): ServiceHistory | null {
  const [up, down, maintenance] = (['up', 'down', 'maintenance'] as const).map((status) =>
    clip(merge(...monitors.map((history) => history[status])), { start: 0, end: now }),
  ) as [Span[], Span[], Span[]];
  const known = merge(up, down, maintenance);
  if (known.length === 0) return null;
  const span = { start: known[0]!.start, end: known.at(-1)!.end };
  const as = (kind: ImportedInterval['kind'], spans: Span[]): ImportedInterval[] =>
    spans.map(({ start, end }) => ({ kind, start, end, title: null }));
  return {
    span,
    intervals: [
      ...as('down', down),
      ...as('maintenance', subtract(maintenance, merge(up, down))),
      ...as('unknown', subtract([span], known)),
    ],
  };
}
