// Which maintenance an SLA excuses, where it allows only so much.
import type { Allowance } from '../model/api/allowance.js';
import { toMs } from '../model/base/duration.js';
import { type Instant, SECOND_MS, type Span } from '../model/base/time.js';
import type { Sla } from '../model/sla/sla.js';
import { type CalendarPeriod, calendarPeriodAt } from './calendar.js';
import type { History } from './history.js';
import { outsideHours, plannedWindows } from './recurring-spans.js';
import { clip, common, merge, overlaps, subtract, totalMs } from './spans.js';

/** Planned, on-demand, imported and reclassified maintenance, whether or not it is excused. */
export function windowsIn(history: History, sla: Sla, span: Span): Span[] {
  return merge(plannedWindows(sla, span), clip(history.maintenance, span));
}

/** The part of some windows that spends an allowance: covered time within the record. */
function chargeable(history: History, sla: Sla, windows: Span[]): Span[] {
  const recorded = sla.maintenanceCounts ? [] : subtract(windows, history.unrecorded);
  if (recorded.length === 0) return recorded;
  return subtract(recorded, outsideHours(sla, { start: recorded[0]!.start, end: recorded.at(-1)!.end }));
}

/** Each stretch is read by the terms of its day, so that deleting a past window from the terms gives nothing back. */
function chargeableMs(history: History, sla: Sla, span: Span): number {
  if (span.end <= span.start) return 0;
  return (history.eras ?? [{ ...span, sla }])
    .filter((era) => overlaps(era, span))
    .map((era) => chargeable(history, era.sla, windowsIn(history, era.sla, common(era, span))))
    .reduce((sum, spans) => sum + totalMs(spans), 0);
}

/** The calendar periods of the allowance that overlap a span, oldest first. None without an allowance. */
function allowancePeriodsIn({ maintenanceAllowance, timezone }: Sla, span: Span): CalendarPeriod[] {
  const periods: CalendarPeriod[] = [];
  for (let at = span.start; maintenanceAllowance && at < span.end; at = periods.at(-1)!.end) {
    periods.push(calendarPeriodAt(at, maintenanceAllowance.per, timezone));
  }
  return periods;
}

/** The part of a span's windows that comes after the allowance was spent, and so is ordinary time. */
export function beyondAllowance(history: History, sla: Sla, windows: Span[], span: Span): Span[] {
  if (!sla.maintenanceAllowance || windows.length === 0) return [];
  const allowedMs = Math.round(toMs(sla.maintenanceAllowance.duration));
  const charged = chargeable(history, sla, windows);
  return allowancePeriodsIn(sla, span).flatMap((period) => {
    let leftMs = allowedMs - chargeableMs(history, sla, { start: period.start, end: span.start });
    return clip(charged, period).flatMap(({ start, end }) => {
      const excusedUntil = start + Math.max(0, leftMs);
      leftMs -= end - start;
      return excusedUntil < end ? { start: excusedUntil, end } : [];
    });
  });
}

/** How the allowance stands in each of its periods that holds one of these instants. None without an allowance. */
export function allowancesAt(history: History, sla: Sla, instants: Instant[]): Omit<Allowance, 'contract'>[] {
  if (!sla.maintenanceAllowance) return [];
  const allowedMs = Math.round(toMs(sla.maintenanceAllowance.duration));
  const periods = instants.flatMap((start) => allowancePeriodsIn(sla, { start, end: start + 1 }));
  return [...new Map(periods.map((period) => [period.id, period])).values()].map((period) => {
    const usedMs = chargeableMs(history, sla, common(period, { start: -Infinity, end: history.now }));
    const plannedMs = chargeableMs(history, sla, common(period, { start: history.now, end: Infinity }));
    return {
      label: period.label,
      allowedSeconds: allowedMs / SECOND_MS,
      usedSeconds: usedMs / SECOND_MS,
      plannedSeconds: plannedMs / SECOND_MS,
      leftSeconds: (allowedMs - usedMs - plannedMs) / SECOND_MS,
    };
  });
}
