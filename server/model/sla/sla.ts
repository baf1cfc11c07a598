import { z } from 'zod';
import { cronProblem } from '../base/cron.js';
import { durationSchema } from '../base/duration.js';
import { creditsSchema, feeSchema, targetSchema } from '../base/fields.js';
import { isZone, parseTime } from '../base/zone.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export const PERIOD_KINDS = ['week', 'month', 'quarter', 'year'] as const;
export type PeriodKind = (typeof PERIOD_KINDS)[number];

const MAX_HOLIDAYS = 1000;
const MAX_WINDOWS = 1000;
const MAX_RECURRING_WINDOWS = 20;
const MAX_RECURRING_DURATION = '31d';
export const MAX_MINIMUM_OUTAGE = '7d';
const MAX_CRON_CHARACTERS = 200;

const ZONE_HINT = 'Give a time zone by its IANA name, such as "Europe/Berlin" or "UTC".';
const TIME_HINT =
  'Give a time that exists, written year-month-day as in "2026-03-07T22:00". An offset may follow.';
const CLOCK_HINT = 'Give a time of day on the 24-hour clock, such as "09:00".';
const DATE_HINT = 'Give a date that exists, written year-month-day as in "2026-12-25".';

export const timezoneSchema = z.string(ZONE_HINT).refine(isZone, { error: ZONE_HINT, abort: true });

/** A time that is in the SLA's zone unless it has an offset. `parseTime` reads it. */
export const slaTimeSchema = z
  .string(TIME_HINT)
  .refine((text) => parseTime(text, 'UTC') !== null, { error: TIME_HINT, abort: true })
  .meta({ examples: ['2026-03-07T22:00'] });

const hoursSchema = z.strictObject({
  days: z.array(z.enum(WEEKDAYS)).min(1, 'Name at least one day, such as [mon, tue].').max(WEEKDAYS.length),
  from: z
    .string(CLOCK_HINT)
    .regex(/^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, CLOCK_HINT)
    .default('00:00'),
  to: z
    .string(CLOCK_HINT)
    .regex(/^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00(:00)?)$/, CLOCK_HINT)
    .default('24:00')
    .describe('If it is not after `from`, the hours run overnight.'),
  holidays: z.array(z.iso.date(DATE_HINT)).max(MAX_HOLIDAYS).default([]),
});

const cronSchema = z
  .string()
  .max(MAX_CRON_CHARACTERS, { abort: true })
  .superRefine((cron, context) => {
    const message = cronProblem(cron);
    if (message) context.addIssue({ code: 'custom', message, continue: false });
  });

const windowSchema = z.union(
  [
    z.strictObject({ from: slaTimeSchema, to: slaTimeSchema }),
    z.strictObject({
      cron: cronSchema,
      duration: durationSchema({ min: '1s', max: MAX_RECURRING_DURATION }),
      from: slaTimeSchema.optional().describe('It excuses no earlier time.'),
      to: slaTimeSchema.optional().describe('It excuses no later time.'),
    }),
  ],
  'Give either { from, to } or { cron, duration }.',
);

const termsSchema = z.strictObject({
  target: targetSchema,
  period: z.enum(PERIOD_KINDS).default('month'),
  timezone: timezoneSchema.default('UTC'),
  unknown: z
    .enum(['ignore', 'down', 'up'])
    .default('ignore')
    .describe('What time that nobody saw counts as.'),
  minimumOutage: durationSchema({ max: MAX_MINIMUM_OUTAGE })
    .default('0s')
    .describe('Shorter outages count as up.'),
  hours: hoursSchema.optional().describe('The SLA covers only these hours.'),
  maintenance: z.array(windowSchema).max(MAX_WINDOWS).default([]),
  maintenanceCounts: z.boolean().default(false).describe('Downtime in a window spends the budget too.'),
  credits: creditsSchema.default([]),
  fee: feeSchema.optional().describe('For each period, to turn a credit into money.'),
});

function checkWindows(
  { maintenance, timezone }: z.output<typeof termsSchema>,
  context: z.RefinementCtx,
): void {
  maintenance.forEach(({ from, to }, index) => {
    if (!from || !to || parseTime(to, timezone)! > parseTime(from, timezone)!) return;
    const message = `Give a time after the window's start, ${from}.`;
    context.addIssue({ code: 'custom', path: ['maintenance', index, 'to'], message });
  });
  if (maintenance.filter((window) => 'cron' in window).length > MAX_RECURRING_WINDOWS) {
    const message = `Give at most ${MAX_RECURRING_WINDOWS} recurring windows.`;
    context.addIssue({ code: 'custom', path: ['maintenance'], message });
  }
}

export const slaSchema = termsSchema.superRefine(checkWindows);

export type Sla = z.output<typeof slaSchema>;
export type SlaInput = z.input<typeof slaSchema>;
export type RecurringWindow = Extract<Sla['maintenance'][number], { cron: string }>;
