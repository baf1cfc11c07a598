import { DateTime, type DateTimeUnit } from 'luxon';
import type { PeriodKind } from '../model/sla/sla.js';
import type { Instant, Span } from '../model/base/time.js';
import { fromWallTime, wallDayOf, type WallTime } from '../model/base/zone.js';

export interface CalendarPeriod extends Span {
  id: string;
  label: string;
}

const FORMATS: Record<PeriodKind, { id: string; label: string }> = {
  week: { id: "kkkk-'W'WW", label: "'Week of' d LLLL yyyy" },
  month: { id: 'yyyy-LL', label: 'LLLL yyyy' },
  quarter: { id: "yyyy-'Q'q", label: "'Q'q yyyy" },
  year: { id: 'yyyy', label: 'yyyy' },
};

const MAX_CACHED_PERIODS = 10_000;
/** By kind and day, in wall time, so that services in all zones share them. */
const wallPeriods = new Map<string, CalendarPeriod>();

function wallPeriodOf(day: WallTime, kind: PeriodKind & DateTimeUnit): CalendarPeriod {
  const key = `${kind} ${day}`;
  const known = wallPeriods.get(key);
  if (known) return known;
  const start = DateTime.fromMillis(day, { zone: 'utc', locale: 'en-US' }).startOf(kind);
  const period = {
    start: start.toMillis(),
    end: start.plus({ [kind]: 1 }).toMillis(),
    id: start.toFormat(FORMATS[kind].id),
    label: start.toFormat(FORMATS[kind].label),
  };
  if (wallPeriods.size >= MAX_CACHED_PERIODS) wallPeriods.clear();
  wallPeriods.set(key, period);
  return period;
}

/** The week (from Monday), month, quarter or year in that zone that contains an instant. */
export function calendarPeriodAt(instant: Instant, kind: PeriodKind, zone: string): CalendarPeriod {
  const inZone = ({ start, end, id, label }: CalendarPeriod): CalendarPeriod => ({
    start: fromWallTime(start, zone),
    end: fromWallTime(end, zone),
    id,
    label,
  });
  const wall = wallPeriodOf(wallDayOf(instant, zone), kind);
  const period = inZone(wall);
  // Where clocks go back across midnight, the old date shows again after the new period has begun.
  return instant < period.end ? period : inZone(wallPeriodOf(wall.end, kind));
}
