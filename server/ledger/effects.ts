// What a change to the record or to the terms does to a period. It knows only two histories, not whose they are.
import type { Period } from '../model/api/period.js';
import { isSameJson } from '../model/base/differences.js';
import type { Instant } from '../model/base/time.js';
import { type JudgedPeriod, judgePeriod } from './figures.js';
import { recordedMs } from './history.js';
import type { ServiceHistory } from './sources.js';
import { periodAt, type PeriodFrame } from './terms.js';
import { workingsOf } from './workings.js';

/** All other figures follow from these, or from the forecast. */
const FIGURES = [
  ...(['start', 'end', 'target', 'upSeconds', 'downSeconds', 'unknownSeconds', 'excludedSeconds'] as const),
  ...(['coverage', 'budgetSeconds', 'outages', 'met', 'creditPercent', 'feeAmount', 'currency'] as const),
  ...(['creditDays', 'claimBy', 'mayTerminate'] as const),
] satisfies (keyof Period)[];

export interface Effect {
  frame: PeriodFrame;
  /** The period that held this time before. New terms can move an open period's borders. */
  formerFrame: PeriodFrame;
  /** An instant that stays within the period even then. */
  anchor: Instant;
  /** As people saw it. Null for a period that was outside the record. */
  before: Period | null;
  /** Null for a period that is outside the record. */
  after: Period | null;
  /** Its figures change or, if it is frozen, anything that its statement says. */
  isChanged: boolean;
}

export function figuresDiffer(before: Period, after: Period): boolean {
  return FIGURES.some((figure) => before[figure] !== after[figure]);
}

function judgeIfRecorded(history: ServiceHistory, frame: PeriodFrame): JudgedPeriod | null {
  return recordedMs(history, frame) > 0 ? judgePeriod(history, frame) : null;
}

/**
 * Both sides are worked out by the same rules. So a period that was frozen under other rules keeps its figures,
 * unless this very change reaches it.
 */
export function effectOn(
  frame: PeriodFrame,
  histories: { before: ServiceHistory; after: ServiceHistory },
  frozen: Period | null,
): Effect {
  const { now, since } = histories.after;
  const anchor = frame.end > now ? now : Math.round((frame.start + frame.end) / 2);
  const formerFrame = periodAt(histories.before.eras, anchor);
  const [was, is] = [judgeIfRecorded(histories.before, formerFrame), judgeIfRecorded(histories.after, frame)];
  const before = frozen ?? (is || formerFrame.id === frame.id ? (was?.period ?? null) : null);

  const isLeftBehind = frame.end <= since && frame.end > histories.before.since;
  const isChanged =
    was && is
      ? figuresDiffer(was.period, is.period) ||
        (frozen !== null && !isSameJson(workingsOf(histories.before, was), workingsOf(histories.after, is)))
      : is !== null || (before !== null && (was !== null || isLeftBehind));
  return { frame, formerFrame, anchor, before, after: isChanged ? (is?.period ?? null) : before, isChanged };
}

/** For a change that is in `history` already, so that only a frozen period still shows how things were. */
export function effectOnFrozen(frame: PeriodFrame, history: ServiceHistory, frozen: Period | null): Effect {
  const is = judgeIfRecorded(history, frame)?.period ?? null;
  const before = frozen ?? is;
  const isChanged = before !== null && is !== null && figuresDiffer(before, is);
  const anchor = Math.min(history.now, Math.round((frame.start + frame.end) / 2));
  return { frame, formerFrame: frame, anchor, before, after: isChanged ? is : before, isChanged };
}
