// What each period has to teach the forecast. A frozen period keeps it, so its intervals need not be read again.
import { DAY_MS, type Instant, type Span } from '../model/base/time.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { clipShares, downMsOf, joinShares } from './shares.js';
import { common, merge, overlapping, totalMs } from './spans.js';
import type { Timeline } from './timeline.js';

/** The start of an outage, and its cost in milliseconds. */
export type Loss = [start: Instant, costMs: number];

/** Its span is the part of the period that has a record. */
export interface Experience extends Span {
  observedMs: number;
  outages: Loss[];
  /** What errors below the threshold cost on each day, if they cost anything. */
  errors?: Loss[];
  /** Whether its first outage reaches back to its start, and its last on to its end. Version 0.1 did not store this. */
  cutAt?: { start: boolean; end: boolean };
}

/** Errors below the threshold come and go by the minute, so each day's are taken as one loss. */
export function errorLosses({ errorDown }: Timeline): Loss[] {
  const losses: Loss[] = [];
  const end = errorDown.at(-1)?.end ?? -Infinity;
  for (let start = errorDown[0]?.start ?? Infinity; start < end; start += DAY_MS) {
    const costMs = downMsOf(errorDown, { start, end: start + DAY_MS });
    if (costMs > 0) losses.push([start, costMs]);
  }
  return losses;
}

export function experienceOf(history: History, { frame, timeline }: JudgedPeriod): Experience {
  // Unknown time that the SLA counts as down threatens the budget as an outage does.
  const charged = joinShares(timeline.outageDown, timeline.unknownDown);
  const losses = merge(overlapping(history.outages, frame), timeline.unknownDown)
    .map((loss) => ({ ...loss, parts: clipShares(charged, loss) }))
    .filter(({ parts }) => downMsOf(parts) > 0);
  const errors = errorLosses(timeline);
  return {
    ...common(frame, { start: history.since, end: history.now }),
    observedMs: totalMs(timeline.up) + totalMs(timeline.down),
    outages: losses.map(({ parts }) => [parts[0]!.start, downMsOf(parts)]),
    ...(errors.length > 0 && { errors }),
    cutAt: {
      start: losses.length > 0 && losses[0]!.start <= frame.start,
      end: losses.length > 0 && losses.at(-1)!.end >= frame.end,
    },
  };
}

function cutsOf({ cutAt, outages, start, end }: Experience): NonNullable<Experience['cutAt']> {
  const [first, last] = [outages[0], outages.at(-1)];
  return cutAt ?? { start: first?.[0] === start, end: last !== undefined && last[0] + last[1] >= end };
}

/**
 * Gives the whole of each outage to the period in which it began. Left in pieces, an outage across a border would
 * count as two shorter ones, and one that is going on would seem as young as the period. `periods` is oldest first.
 */
export function withWholeOutages(periods: Experience[]): Experience[] {
  let latest: Loss | undefined;
  return periods.map((period, index) => {
    const before = periods[index - 1];
    const outages = period.outages.map((loss): Loss => [...loss]);
    if (latest && before?.end === period.start && cutsOf(before).end && cutsOf(period).start) {
      latest[1] += outages.shift()![1];
    }
    latest = outages.at(-1) ?? latest;
    return { ...period, outages };
  });
}
