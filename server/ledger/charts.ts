// The numbers behind the strip of days and the burn-down chart.
import type { BurnDown, Day } from '../model/api/period.js';
import { DAY_MS, SECOND_MS, type Span, toIso } from '../model/base/time.js';
import { fromWallTime, wallDate, wallDayOf } from '../model/base/zone.js';
import type { JudgedPeriod } from './figures.js';
import { affectedOf } from './shares.js';
import type { ServiceHistory } from './sources.js';
import { clip, common, totalMs } from './spans.js';
import { timelineAcross, upAndDownMs } from './timeline.js';

/** More steps than this cannot be told apart on a chart. */
const MAX_BURN_DOWN_STEPS = 300;

/** The last `count` days in the SLA's zone, ending today. */
export function recentDays(history: ServiceHistory, count: number): Day[] {
  const { eras, now } = history;
  const zone = eras.at(-1)!.sla.timezone;
  const firstDay = wallDayOf(now, zone) - (count - 1) * DAY_MS;
  const passed = { start: fromWallTime(firstDay, zone), end: now };
  const timeline = timelineAcross(history, eras, passed);
  return Array.from({ length: count }, (_, index) => {
    const day = firstDay + index * DAY_MS;
    const span = common({ start: fromWallTime(day, zone), end: fromWallTime(day + DAY_MS, zone) }, passed);
    const seconds = (spans: Span[]): number => totalMs(clip(spans, span)) / SECOND_MS;
    const { upMs, downMs } = upAndDownMs(timeline, span);
    const [down, up, unknown] = [downMs / SECOND_MS, upMs / SECOND_MS, seconds(timeline.unknown)];
    return {
      date: wallDate(day),
      state: down > 0 ? 'down' : up > 0 ? 'up' : unknown > 0 ? 'unknown' : 'excluded',
      upSeconds: up,
      downSeconds: down,
      unknownSeconds: unknown,
      excludedSeconds: seconds(timeline.excluded),
    };
  });
}

/** The budget that was left before and after each stretch of downtime. */
export function burnDownPoints(
  { since, now }: ServiceHistory,
  { frame, timeline, period }: JudgedPeriod,
): BurnDown['points'] {
  const { start, end } = common(frame, { start: since, end: now });
  const stride = Math.ceil(timeline.down.length / MAX_BURN_DOWN_STEPS);
  const points = new Map([[start, period.budgetSeconds]]);
  let spentMs = 0;
  timeline.down.forEach((span, index) => {
    const isShown = index % stride === 0;
    if (isShown) points.set(span.start, period.budgetSeconds - spentMs / SECOND_MS);
    spentMs += ((span.end - span.start) * affectedOf(span)) / 100;
    if (isShown) points.set(span.end, period.budgetSeconds - spentMs / SECOND_MS);
  });
  points.set(end, period.remainingSeconds);
  return [...points].map(([at, remainingSeconds]) => ({ at: toIso(at), remainingSeconds }));
}
