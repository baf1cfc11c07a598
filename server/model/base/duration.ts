import { z } from 'zod';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from './time.js';

const UNIT_MS: Record<string, number> = {
  ms: 1,
  s: SECOND_MS,
  m: MINUTE_MS,
  h: HOUR_MS,
  d: DAY_MS,
  w: 7 * DAY_MS,
  y: 365 * DAY_MS,
};
const TERM = /(\d+(?:\.\d+)?) ?(ms|[smhdwy])/g;
const DURATION = new RegExp(`^(?:${TERM.source} ?){1,7}$`);

/** The milliseconds in text such as "1h30m", or null if it is not a duration. */
export function parseDurationMs(text: string): number | null {
  if (!DURATION.test(text)) return null;
  let totalMs = 0;
  for (const [, amount, unit] of text.matchAll(TERM)) totalMs += Number(amount) * UNIT_MS[unit!]!;
  // Binary fractions would make "1.1s" 1100.0000000000002.
  return Number(totalMs.toPrecision(15));
}

/** The milliseconds in a duration that a schema has already accepted. */
export function toMs(duration: string): number {
  const ms = parseDurationMs(duration);
  if (ms === null) throw new RangeError(`"${duration}" is not a duration`);
  return ms;
}

/** The inverse of `toMs`, to the millisecond: 5,400,000 is "1h30m". */
export function toDuration(ms: number): string {
  let restMs = Math.round(ms);
  let text = '';
  for (const unit of ['d', 'h', 'm', 's', 'ms']) {
    const amount = Math.floor(restMs / UNIT_MS[unit]!);
    restMs -= amount * UNIT_MS[unit]!;
    if (amount > 0) text += `${amount}${unit}`;
  }
  return text || '0s';
}

function howToWrite(input: unknown): string {
  return /^\d+(\.\d+)?$/.test(String(input))
    ? `Add a unit, such as "${String(input)}s" or "${String(input)}m".`
    : 'Write a number and a unit (ms, s, m, h, d, w or y), such as "30s" or "1h30m".';
}

interface DurationLimits {
  min?: string;
  max?: string;
  wholeSeconds?: boolean;
}

function durationProblem(text: string, { min, max, wholeSeconds }: DurationLimits): string | null {
  const ms = parseDurationMs(text);
  if (ms === null) return howToWrite(text);
  if (min !== undefined && ms < toMs(min)) return `Use at least ${min}.`;
  if (max !== undefined && ms > toMs(max)) return `Use at most ${max}.`;
  if (wholeSeconds && ms % SECOND_MS !== 0) return 'Use whole seconds.';
  return null;
}

/** Durations stay text once accepted, so that settings are stored and shown as they were written. */
export function durationSchema(limits: DurationLimits = {}): z.ZodString {
  return z
    .string({ error: (issue) => howToWrite(issue.input) })
    .superRefine((text, context) => {
      const message = durationProblem(text, limits);
      // Checks of the surrounding object may call `toMs`, so they must not run after this one failed.
      if (message) context.addIssue({ code: 'custom', message, continue: false });
    })
    .meta({ pattern: DURATION.source, examples: ['30s', '5m', '1h30m'] });
}
