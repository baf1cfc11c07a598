// The figures of one period. Each has its only formula here.
import type { Period } from '../model/api/period.js';
import { allowedSeconds } from '../model/sla/budget.js';
import { SECOND_MS, toIso } from '../model/base/time.js';
import { outcomesBefore } from './carry-over.js';
import { type History, recordedMs } from './history.js';
import { percentLeftByCap, periodsLookedBack, remediesOf } from './remedies.js';
import { downMsOf } from './shares.js';
import { clip, overlapping, totalMs } from './spans.js';
import type { PeriodFrame } from './terms.js';
import { buildTimeline, type Timeline, upAndDownMs } from './timeline.js';

/** A period with the timeline that its figures come from. */
export interface JudgedPeriod {
  frame: PeriodFrame;
  timeline: Timeline;
  /** Without a forecast. */
  period: Period;
  downMs: number;
  /** The time that the budget is taken from. */
  budgetedMs: number;
  /** The most credit that the cap leaves for it. */
  mostPercent: number;
}

function share(partMs: number, wholeMs: number): number | null {
  // Multiplying first leaves one rounding, so that exactly the budget gives exactly the target.
  return wholeMs > 0 ? (100 * partMs) / wholeMs : null;
}

export function judgePeriod(history: History, frame: PeriodFrame): JudgedPeriod {
  const { sla, start, end } = frame;
  const timeline = buildTimeline(history, sla, frame);
  const { upMs, downMs } = upAndDownMs(timeline);
  const unknownMs = totalMs(timeline.unknown);
  const coveredMs = upMs + downMs + unknownMs;
  const budgetedMs = end - start - totalMs(timeline.excluded) - unknownMs;
  const billedMs = recordedMs(history, frame);
  const earlier = outcomesBefore(
    history,
    frame,
    periodsLookedBack(sla),
    (one) => judgePeriod(history, one).period,
  );

  const closed = history.now >= end;
  const remainingSeconds = allowedSeconds(sla.target, budgetedMs, downMs);
  const costly = overlapping(history.outages, frame).filter(
    (outage) => overlapping(timeline.outageDown, outage).length > 0,
  );
  const period: Period = {
    id: frame.id,
    label: frame.label,
    kind: sla.period,
    timezone: sla.timezone,
    target: sla.target,
    start: toIso(start),
    end: toIso(end),
    closed,
    partial: billedMs < frame.fullMs,
    revision: null,
    upSeconds: upMs / SECOND_MS,
    downSeconds: downMs / SECOND_MS,
    unknownSeconds: unknownMs / SECOND_MS,
    excludedSeconds: totalMs(clip(timeline.excluded, { start, end: history.now })) / SECOND_MS,
    availability: share(upMs, upMs + downMs),
    coverage: share(coveredMs - totalMs(timeline.rawUnknown), coveredMs),
    budgetSeconds: allowedSeconds(sla.target, budgetedMs),
    remainingSeconds,
    outages: costly.length,
    met: remainingSeconds < 0 ? false : closed && upMs + downMs > 0 ? true : null,
    ...remediesOf(frame, { downMs, budgetedMs, billedMs }, earlier),
    chance: null,
    thinEvidence: false,
    runsOutAt: null,
    ...(timeline.errorDown.length > 0 && { errorSeconds: downMsOf(timeline.errorDown) / SECOND_MS }),
  };
  return {
    frame,
    timeline,
    period,
    downMs,
    budgetedMs,
    mostPercent: percentLeftByCap(frame, billedMs, earlier),
  };
}
