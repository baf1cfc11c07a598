import { z } from 'zod';
import { cronProblem } from '../base/cron.js';
import { durationSchema } from '../base/duration.js';
import { feeSchema } from '../base/fields.js';
import { isZone, parseTime } from '../base/zone.js';
import {
  claimWithinSchema,
  creditCapSchema,
  creditFormOf,
  terminateAfterSchema,
  tiersSchema,
} from './credits.js';
import { downtimeRuleSchema } from './downtime.js';

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export const PERIOD_KINDS = ['week', 'month', 'quarter', 'year'] as const;
export type PeriodKind = (typeof PERIOD_KINDS)[number];
/** The kinds of time that an SLA excuses, and may count as up. */
export const EXCUSABLE_KINDS = ['maintenance', 'third-party'] as const;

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
const TARGET_HINT = 'Give a percentage above 0 and at most 100, such as 99.9.';

export const slaTargetSchema = z.number().gt(0, TARGET_HINT).max(100, TARGET_HINT);

export const timezoneSchema = z.string(ZONE_HINT).refine(isZone, { error: ZONE_HINT, abort: true });

/** A time that is in the SLA's zone unless it has an offset. `parseTime` reads it. */
export const slaTimeSchema = z
  .string(TIME_HINT)
  .refine((text) => parseTime(text, 'UTC') !== null, { error: TIME_HINT, abort: true })
  .meta({ examples: ['2026-03-07T22:00'] });

const hoursSchema = z.strictObject({
  days: z
    .array(z.enum(WEEKDAYS))
    .min(1, 'Name at least one day, such as [mon, tue].')
    .max(WEEKDAYS.length)
    .describe(
      'The days that are covered. A shift that runs overnight belongs to the day on which it starts.',
    ),
  from: z
    .string(CLOCK_HINT)
    .regex(/^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, CLOCK_HINT)
    .default('00:00')
    .describe('When the covered hours begin.'),
  to: z
    .string(CLOCK_HINT)
    .regex(/^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00(:00)?)$/, CLOCK_HINT)
    .default('24:00')
    .describe('If it is not after `from`, the hours run overnight.'),
  holidays: z
    .array(z.iso.date(DATE_HINT))
    .max(MAX_HOLIDAYS)
    .default([])
    .describe('Dates that are not covered.'),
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
    z.strictObject({
      from: slaTimeSchema.describe('When a single window starts, in the SLA’s zone unless it has an offset.'),
      to: slaTimeSchema.describe('When that window ends.'),
    }),
    z.strictObject({
      cron: cronSchema.describe(
        'When a recurring window starts, at most 288 times a day. It has five fields, or six with seconds ' +
          'first, and takes `L` and `#`.',
      ),
      duration: durationSchema({ min: '1s', max: MAX_RECURRING_DURATION }).describe(
        'How long a recurring window lasts, in elapsed time of up to `31d`.',
      ),
      from: slaTimeSchema.optional().describe('It excuses no earlier time.'),
      to: slaTimeSchema.optional().describe('It excuses no later time.'),
    }),
  ],
  'Give either { from, to } or { cron, duration }.',
);

const allowanceSchema = z.strictObject({
  duration: durationSchema({ min: '1s', max: '366d' }).describe('How much maintenance is excused.'),
  per: z.enum(PERIOD_KINDS).describe("In each calendar week, month, quarter or year, in the SLA's zone."),
});

const termsSchema = z.strictObject({
  target: slaTargetSchema.describe(
    'The availability that is promised, in percent. With 100, there is no budget.',
  ),
  period: z
    .enum(PERIOD_KINDS)
    .default('month')
    .describe('What the promise is judged over. A week starts on Monday.'),
  timezone: timezoneSchema
    .default('UTC')
    .describe(
      'The IANA zone of the periods, the hours and any time with no offset. When clocks go forward at ' +
        '02:00, 02:30 means 03:30. When they go back, it means the first of the two.',
    ),
  unknown: z
    .enum(['ignore', 'down', 'up'])
    .default('ignore')
    .describe('What time that nobody saw counts as.'),
  minimumOutage: durationSchema({ max: MAX_MINIMUM_OUTAGE })
    .default('0s')
    .describe('Shorter outages count as up.'),
  hours: hoursSchema.optional().describe('The SLA covers only these hours.'),
  maintenance: z
    .array(windowSchema)
    .max(MAX_WINDOWS)
    .default([])
    .describe(
      'Planned windows, each `{ from, to }` or `{ cron, duration }`. Up to 20 may recur. They silence ' +
        'alerts, even with `maintenanceCounts`.',
    ),
  maintenanceCounts: z.boolean().default(false).describe('Downtime in a window spends the budget too.'),
  maintenanceAllowance: allowanceSchema
    .optional()
    .describe('Windows are excused in order of time until this is spent. The rest is ordinary time.'),
  countsAsUp: z
    .array(z.enum(EXCUSABLE_KINDS))
    .max(EXCUSABLE_KINDS.length, 'Name each kind once.')
    .optional()
    .describe('Time of these kinds is up instead of excluded, so it stays in the budget.'),
  downtime: downtimeRuleSchema
    .optional()
    .describe(
      'How an outage becomes downtime: all of it (`exact`, the default), its affected share (`weighted`), ' +
        'the clock minutes that it fills (`whole-minutes`), or those of which it affects over a share (`minutesOver`).',
    ),
  credits: tiersSchema
    .default([])
    .describe('Of the tiers that were missed, the highest applies. All take one form.'),
  creditCap: creditCapSchema
    .optional()
    .describe('The most that the credits of several periods in a row add up to. The oldest are paid first.'),
  claimWithin: claimWithinSchema
    .optional()
    .describe('For how long after its end the credit of a missed period can be claimed.'),
  terminateAfter: terminateAfterSchema.optional().describe('When the customer may end the contract.'),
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

function checkContradictions(sla: z.output<typeof termsSchema>, context: z.RefinementCtx): void {
  const refuse = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const upIndex = sla.countsAsUp?.indexOf('maintenance') ?? -1;
  if (sla.maintenanceCounts && upIndex !== -1) {
    refuse(
      ['countsAsUp', upIndex],
      'Maintenance cannot count as up while maintenanceCounts makes its downtime count. Remove one of the two.',
    );
  }
  if (sla.maintenanceCounts && sla.maintenanceAllowance) {
    refuse(
      ['maintenanceAllowance'],
      'With maintenanceCounts no maintenance is excused, so none can be allowed. Remove one of the two.',
    );
  }
  if (sla.creditCap && creditFormOf(sla.credits) === 'days') {
    refuse(
      ['creditCap'],
      'A cap limits money, and these credits are days of service. Remove it, or give the tiers in percent or times.',
    );
  }
}

export const slaSchema = termsSchema.superRefine(checkWindows).superRefine(checkContradictions);

export type Sla = z.output<typeof slaSchema>;
export type SlaInput = z.input<typeof slaSchema>;
export type RecurringWindow = Extract<Sla['maintenance'][number], { cron: string }>;
