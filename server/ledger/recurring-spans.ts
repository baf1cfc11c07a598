// The time that an SLA's own terms leave out: maintenance windows, and all that lies outside its hours.
import { cronSchedule } from '../model/base/cron.js';
import { toMs } from '../model/base/duration.js';
import { type RecurringWindow, type Sla, WEEKDAYS } from '../model/sla/sla.js';
import { DAY_MS, SECOND_MS, type Span } from '../model/base/time.js';
import { fromWallTime, parseTime, wallDayOf, type WallTime } from '../model/base/zone.js';
import { clip, common, merge, subtract } from './spans.js';

/** 1 January 1970 was a Thursday. */
const FIRST_WEEKDAY = WEEKDAYS.indexOf('thu');

/** The local days of a span, and one on either side, from which a clock change can move a time into it. */
function daysAround({ start, end }: Span, zone: string): WallTime[] {
  const first = wallDayOf(start, zone) - DAY_MS;
  const count = (wallDayOf(end, zone) - first) / DAY_MS + 2;
  return Array.from({ length: count }, (_, index) => first + index * DAY_MS);
}

function timeOfDayMs(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(':').map(Number);
  return ((hours * 60 + minutes) * 60 + seconds) * SECOND_MS;
}

export function outsideHours({ hours, timezone }: Sla, within: Span): Span[] {
  if (!hours) return [];
  const fromMs = timeOfDayMs(hours.from);
  const toSameDayMs = timeOfDayMs(hours.to);
  const untilMs = toSameDayMs > fromMs ? toSameDayMs : toSameDayMs + DAY_MS;
  const holidays = new Set(hours.holidays.map((date) => Date.parse(date)));
  const covered = daysAround(within, timezone)
    .filter(
      (day) => hours.days.includes(WEEKDAYS.at((day / DAY_MS + FIRST_WEEKDAY) % 7)!) && !holidays.has(day),
    )
    .map((day) => ({
      start: fromWallTime(day + fromMs, timezone),
      end: fromWallTime(day + untilMs, timezone),
    }));
  return subtract([within], merge(covered));
}

function recurringWindows(window: RecurringWindow, zone: string, within: Span): Span[] {
  const schedule = cronSchedule(window.cron);
  const durationMs = Math.round(toMs(window.duration));
  const inForce = {
    start: window.from ? parseTime(window.from, zone)! : -Infinity,
    end: window.to ? parseTime(window.to, zone)! : Infinity,
  };
  return daysAround({ start: within.start - durationMs, end: within.end }, zone)
    .filter((day) => schedule.runsOn(day))
    .flatMap((day) => schedule.timesOfDayMs.map((timeMs) => fromWallTime(day + timeMs, zone)))
    .map((start) => common({ start, end: start + durationMs }, inForce));
}

export function plannedWindows({ maintenance, timezone }: Sla, within: Span): Span[] {
  const windows = maintenance.flatMap((window) =>
    'cron' in window
      ? recurringWindows(window, timezone, within)
      : { start: parseTime(window.from, timezone)!, end: parseTime(window.to, timezone)! },
  );
  return clip(merge(windows), within);
}
