// What each period has to teach the forecast. A frozen period keeps it, so its intervals need not be read again.
import type { Instant, Span } from '../model/base/time.js';
import type { JudgedPeriod } from './figures.js';
import type { History } from './history.js';
import { clip, common, merge, overlapping, totalMs } from './spans.js';

/** The start of an outage, and its cost in milliseconds. */
export type Loss = [start: Instant, costMs: number];

/** Its span is the part of the period that has a record. */
export interface Experience extends Span {
  observedMs: number;
  outages: Loss[];
  /** Whether its first outage reaches back to its start, and its last on to its end. Version 0.1 did not store this. */
  cutAt?: { start: boolean; end: boolean };
}

export function experienceOf(history: History, { frame, timeline }: JudgedPeriod): Experience {
  // Unknown time that the SLA counts as down threatens the budget as an outage does.
  const losses = merge(overlapping(history.outages, frame), timeline.down)
    .map((loss) => ({ ...loss, parts: clip(timeline.down, loss) }))
    .filter(({ parts }) => parts.length > 0);
  return {
    ...common(frame, { start: history.since, end: history.now }),
    observedMs: totalMs(timeline.up) + totalMs(timeline.down),
    outages: losses.map(({ parts }) => [parts[0]!.start, totalMs(parts)]),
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
