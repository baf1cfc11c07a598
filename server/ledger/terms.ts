// Which terms hold when, and so where each period begins and ends.
import { InputError, NotFoundError } from '../model/base/errors.js';
import type { Sla } from '../model/sla/sla.js';
import { HOUR_MS, type Instant, type Span } from '../model/base/time.js';
import { type CalendarPeriod, calendarPeriodAt } from './calendar.js';
import { overlaps } from './spans.js';

/** All that decides how time is judged. */
export interface Terms {
  sla: Sla;
  downWhen: 'any' | 'all';
  /** The keys of the monitors that a contract is measured by, unless it is by all. */
  measuredBy?: string[];
}

/** Terms, and the whole periods that they govern. A service's eras follow one another from −Infinity to Infinity. */
export interface Era extends Terms, Span {}

export interface PeriodFrame extends CalendarPeriod, Terms {
  /** Its length by the calendar, which a change of terms can cut short. */
  fullMs: number;
}

/** The furthest that a change of time zone can move a midnight. */
const MAX_ZONE_SHIFT_MS = 26 * HOUR_MS;

/** `past` is oldest first. */
export function erasOf(present: Terms, past: (Terms & { until: Instant })[] = []): Era[] {
  return [...past, { ...present, until: Infinity }].map(({ sla, downWhen, measuredBy, until }, index) => ({
    sla,
    downWhen,
    ...(measuredBy && { measuredBy }),
    start: past[index - 1]?.until ?? -Infinity,
    end: until,
  }));
}

export function periodAt(eras: Era[], instant: Instant): PeriodFrame {
  const { sla, downWhen, start: eraStart } = eras.find((era) => instant < era.end)!;
  const calendarAt = (at: Instant): CalendarPeriod => calendarPeriodAt(at, sla.period, sla.timezone);
  // A change of zone must not leave the last hours of a month that is already closed as a period of their own.
  const period = calendarAt(Math.max(instant, eraStart + MAX_ZONE_SHIFT_MS));
  if (period.start > eraStart + MAX_ZONE_SHIFT_MS) {
    return { ...period, sla, downWhen, fullMs: period.end - period.start };
  }
  const isCutShort = eraStart - period.start > MAX_ZONE_SHIFT_MS;
  const fullMs = period.end - (isCutShort ? period.start : eraStart);
  return { ...period, start: eraStart, sla, downWhen, fullMs };
}

/** The periods that overlap a span, oldest first. */
export function periodsIn(eras: Era[], { start, end }: Span): PeriodFrame[] {
  const periods: PeriodFrame[] = [];
  for (let at = start; at < end; at = periods.at(-1)!.end) periods.push(periodAt(eras, at));
  return periods;
}

/** A period that has begun, by its id, or the open one by "current". */
export function requirePeriod(eras: Era[], id: string, now: Instant): PeriodFrame {
  const open = periodAt(eras, now);
  if (id === 'current') return open;
  const year = Number(/^[12]\d{3}/.exec(id)?.[0]);
  const ofYear = year ? periodsIn(eras, { start: Date.UTC(year, 0, 1), end: Date.UTC(year + 1, 0, 1) }) : [];
  const period = ofYear.find((one) => one.id === id && one.start <= now);
  if (!period) throw new NotFoundError(`There is no period "${id}". The open one is "${open.id}".`);
  return period;
}

/** Where new terms begin: with the period that holds `from`, or with the open one. `since` is the first record. */
function startOfAmendment(eras: Era[], { now, since, from }: Amendment): Instant {
  const open = periodAt(eras, now);
  // Terms under which no period ended, such as a first draft, are not kept: a later import must not be judged by them.
  if (open.start <= since) return eras.at(-1)!.start;
  return from === undefined ? open.start : periodAt(eras, Math.min(from, now)).start;
}

export interface Amendment {
  terms: Terms;
  now: Instant;
  since: Instant;
  from?: Instant;
}

/** The eras once new terms hold. A period is judged by one set of terms, and a closed one keeps its borders. */
export function amendEras(eras: Era[], amendment: Amendment): Era[] {
  const { sla, downWhen, measuredBy } = amendment.terms;
  const start = startOfAmendment(eras, amendment);
  const closed = { start, end: periodAt(eras, amendment.now).start };
  const clash = eras.findLast(
    (era) => overlaps(era, closed) && (era.sla.period !== sla.period || era.sla.timezone !== sla.timezone),
  );
  if (clash && closed.end > Math.max(start, amendment.since)) {
    const last = periodAt(eras, Math.min(clash.end, closed.end) - 1);
    throw InputError.at(
      ['from'],
      `${last.label} closed as a ${last.sla.period} in ${last.sla.timezone}, and keeps those borders. ` +
        'Give a day after it, or keep that period and time zone.',
    );
  }
  const kept = eras
    .filter((era) => era.start < start)
    .map((era) => ({ ...era, end: Math.min(era.end, start) }));
  return [...kept, { sla, downWhen, ...(measuredBy && { measuredBy }), start, end: Infinity }];
}
