// `unconfirmed`: a location sees a monitor down, and too few others can speak. Silence must not hide an outage.
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { isLocated, type LocatedRecord } from '../model/location/located-record.js';
import { causesOf } from './causes.js';
import { isBehindOutage } from './gateways.js';
import { quietNow } from './quiet.js';
import { type Decision, raise, silence, type Situation } from './situation.js';

const LEAST_WAIT_MS = 10 * SECOND_MS;

/** Since when it has been unknown while a location sees it down. */
function spellStart({ intervals }: LocatedRecord): Instant | null {
  const last = intervals.at(-1);
  return last?.ongoing && last.status === 'unknown' && last.locations.length > 0 ? last.start : null;
}

function dueAt(monitor: LocatedRecord): Instant {
  return (spellStart(monitor) ?? Infinity) + Math.max(2 * monitor.intervalMs, LEAST_WAIT_MS);
}

/** Its memory is the ids of the monitors whose spell was told. Only a verdict ends a spell, so a restart repeats nothing. */
export function decideUnconfirmed(
  situation: Situation,
  before: number[] = [],
): Decision<number[] | undefined> {
  const { now } = situation;
  // An error rate needs no confirming: every location reads the same one.
  const located = situation.monitors
    .filter(isLocated)
    .filter(({ active, errorRates }) => active && !errorRates);
  if (located.length === 0) return silence('nothing-new', undefined);
  const told = located.filter(({ id, status }) => before.includes(id) && status === 'unknown');
  const untold = located.filter((monitor) => !told.includes(monitor));
  const due = untold.filter((monitor) => dueAt(monitor) <= now);
  // A spell also begins when another location falls silent, which no result announces.
  const failing = untold.filter(({ locations }) =>
    locations.some(({ current }) => current?.status === 'down'),
  );
  const reviewAt = Math.min(
    failing.length > 0 ? now + LEAST_WAIT_MS : Infinity,
    ...untold.map(dueAt).filter((instant) => instant > now),
  );
  const memory = told.map(({ id }) => id);
  if (due.length === 0) return silence(told.length > 0 ? 'already-sent' : 'not-yet', memory, reviewAt);
  const because = quietNow(situation)?.because ?? (isBehindOutage(situation) ? 'gateway' : null);
  if (because) return silence(because, memory, reviewAt);

  const since = Math.min(...due.map((monitor) => spellStart(monitor)!));
  const causes = causesOf(due, 'unknown', { start: now - 1, end: now });
  const alert = { event: 'unconfirmed', raisedAt: now, since, causes } as const;
  return raise([alert], [...memory, ...due.map(({ id }) => id)], reviewAt);
}
