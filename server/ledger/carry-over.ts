// The terms by which one period depends on earlier ones: an allowance of maintenance, a cap and a count of misses.
import type { Period } from '../model/api/period.js';
import type { Instant } from '../model/base/time.js';
import { calendarPeriodAt } from './calendar.js';
import { type History, type Outcome, recordedMs } from './history.js';
import { type Era, erasOf, periodAt, type PeriodFrame } from './terms.js';

/** Whether a change to one period can change later ones. */
export function carriesOver(eras: Era[]): boolean {
  return eras.some(({ sla }) => sla.maintenanceAllowance || sla.creditCap || sla.terminateAfter);
}

/** Whether what a change makes of one period can show in later ones. */
export function reachesLater(
  eras: Era[],
  { before, after }: { before: Period | null; after: Period | null },
): boolean {
  if (!before || !after || eras.some(({ sla }) => sla.maintenanceAllowance)) return true;
  return (['start', 'met', 'creditPercent', 'creditAmount', 'currency'] as const).some(
    (name) => before[name] !== after[name],
  );
}

/** From when the record must be read to judge the time from `from` on. */
export function earliestNeeded(eras: Era[], from: Instant): Instant {
  return Math.min(
    from,
    ...eras.flatMap(({ sla: { maintenanceAllowance, timezone }, start, end }) =>
      maintenanceAllowance && end > from
        ? calendarPeriodAt(Math.max(from, start), maintenanceAllowance.per, timezone).start
        : [],
    ),
  );
}

/** By each period's start. Null for one outside the record. Each period is judged once, however many ask for it. */
const outcomes = new WeakMap<History, Map<Instant, Outcome | null>>();

function outcomesOf(history: History): Map<Instant, Outcome | null> {
  if (!outcomes.has(history)) {
    outcomes.set(history, new Map(history.frozen?.map((period) => [Date.parse(period.start), period])));
  }
  return outcomes.get(history)!;
}

/** Makes later periods of a changed history see what the change makes of this one. Call it oldest first. */
export function carryForward(
  history: History,
  { frame, after }: { frame: PeriodFrame; after: Period | null },
): void {
  if (carriesOver(history.eras ?? [])) outcomesOf(history).set(frame.start, after);
}

/** The `count` periods before this one, newest first, as far as the record goes back. A frozen one is taken as it is. */
export function outcomesBefore(
  history: History,
  frame: PeriodFrame,
  count: number,
  judge: (frame: PeriodFrame) => Outcome,
): (Outcome | null)[] {
  if (count === 0) return [];
  const eras = history.eras ?? erasOf(frame);
  const known = outcomesOf(history);
  const earlier: PeriodFrame[] = [];
  for (let { start } = frame; start > history.since; { start } = earlier.at(-1)!) {
    const previous = periodAt(eras, start - 1);
    if (earlier.length >= count && known.has(previous.start)) break;
    earlier.push(previous);
  }
  // Oldest first, so that each finds those before it known, and nothing recurses deeply.
  for (const one of earlier.toReversed()) {
    if (!known.has(one.start)) known.set(one.start, recordedMs(history, one) > 0 ? judge(one) : null);
  }
  return earlier.slice(0, count).map(({ start }) => known.get(start) ?? null);
}
