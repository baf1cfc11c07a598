// Error rates as a check reads them, and as they travel from it to the record.
import { z } from 'zod';
import { DAY_MS, type Instant, MINUTE_MS, SECOND_MS, type Span } from '../base/time.js';

/** A scrape that began within a minute can take this long to be stored. */
export const READING_LAG_MS = 10 * SECOND_MS;
/** Prometheus refuses a query of more than 11,000 points. */
export const MAX_READING_MS = 7 * DAY_MS;
/** In one check. */
export const MAX_READINGS = 100;
/** Each check reads this much again, for values that came late. */
const REREAD_MS = 10 * MINUTE_MS;

/** Why a minute has no share. */
export const LACKS = {
  none: 'The expression has no value.',
  several: 'The expression gives several series.',
  'out-of-range': 'The expression gives a value outside 0 to 1.',
};
export type Lack = keyof typeof LACKS;

const rateSchema = z.union([z.number().min(0).max(100), z.enum(Object.keys(LACKS) as Lack[])]);
/** The percentage of requests that failed, or why that is not known. */
export type Rate = z.output<typeof rateSchema>;

const MAX_MINUTES = MAX_READING_MS / MINUTE_MS;

export const readingSchema = z.object({
  start: z.int().min(0).multipleOf(MINUTE_MS),
  runs: z
    .array(z.tuple([z.int().min(1).max(MAX_MINUTES), rateSchema]))
    .max(MAX_MINUTES)
    .describe('Minutes in a row that have the same percentage of errors, and that percentage.'),
});
/** The answer to one query. */
export type Reading = z.output<typeof readingSchema>;

export interface RatedSpan extends Span {
  rate: Rate;
}

export function spansOf({ start, runs }: Reading): RatedSpan[] {
  let end = start;
  return runs.map(([minutes, rate]) => ({ start: end, end: (end += minutes * MINUTE_MS), rate }));
}

/** The end of the newest minute that can be read. */
export function readableUntil(now: Instant): Instant {
  return Math.floor((now - READING_LAG_MS) / MINUTE_MS) * MINUTE_MS;
}

/** What every check reads, without being asked to. */
export function recentMinutes(now: Instant, { intervalMs }: { intervalMs: number }): Span {
  const end = readableUntil(now);
  return { start: end - Math.ceil(intervalMs / MINUTE_MS) * MINUTE_MS - REREAD_MS, end };
}

/** A minute that began longer ago than this was missed by the check that should have read it, and is read back. */
export function timelyMs({ intervalMs, timeoutMs }: { intervalMs: number; timeoutMs: number }): number {
  return MINUTE_MS + 2 * READING_LAG_MS + intervalMs + timeoutMs;
}

export function judgeRate(
  rate: Rate,
  downAbove: number,
): { status: 'up' | 'down' | 'unknown'; message: string } {
  if (typeof rate !== 'number') return { status: 'unknown', message: LACKS[rate] };
  const failed = `${Number(rate.toPrecision(4))}% of requests failed`;
  return rate > downAbove
    ? { status: 'down', message: `${failed}, and downAbove is ${downAbove}%.` }
    : { status: 'up', message: `${failed}.` };
}
