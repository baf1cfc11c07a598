import { z } from 'zod';
import { PERIOD_KINDS } from '../sla/sla.js';

const creditRiskSchema = z.object({
  chance: z.number().describe('Of owing at least this credit when the period ends.'),
  creditPercent: z.number(),
  creditAmount: z.number().nullable(),
  creditDays: z.number().optional().describe('Only where credits are days of service.'),
  orMore: z.boolean().describe('A further tier costs more still.'),
});
export type CreditRisk = z.output<typeof creditRiskSchema>;

export const periodSchema = z.object({
  id: z.string().describe('Such as "2026-03", "2026-W09", "2026-Q1" or "2026".'),
  label: z.string().describe('Such as "March 2026".'),
  kind: z.enum(PERIOD_KINDS),
  timezone: z.string(),
  target: z.number(),
  start: z.iso.datetime(),
  end: z.iso.datetime(),
  closed: z.boolean().describe('Its end has passed.'),
  partial: z.boolean().describe('The record begins after its start, so its fee is prorated.'),
  revision: z.number().nullable().describe('From 1, once it is frozen.'),
  upSeconds: z.number(),
  downSeconds: z.number(),
  unknownSeconds: z.number(),
  excludedSeconds: z.number(),
  availability: z.number().nullable().describe('Up divided by up plus down. Null with neither.'),
  coverage: z.number().nullable().describe('Null until the SLA has covered some time.'),
  budgetSeconds: z
    .number()
    .describe('What the target allows in the whole period, less unknown and excluded time.'),
  remainingSeconds: z.number().describe('The budget less the downtime.'),
  outages: z.number().describe('Those that put downtime into the period.'),
  met: z
    .boolean()
    .nullable()
    .describe('False once the budget is overspent, true once closed within it, else null.'),
  creditPercent: z.number(),
  currency: z.string().nullable(),
  feeAmount: z.number().nullable().describe('Prorated in a partial period.'),
  creditAmount: z.number().nullable(),
  chance: z.number().nullable().describe('Of ending within the budget. Null once closed.'),
  thinEvidence: z.boolean().describe('The forecast rests on under six months of history.'),
  runsOutAt: z.iso
    .datetime()
    .nullable()
    .describe(
      'While `spending`, when the budget is gone if that goes on. Otherwise when the forecast expects it to be gone. ' +
        'Null if it is likely to last, or is gone already.',
    ),
  spending: z
    .boolean()
    .optional()
    .describe('Only while open. An outage is spending the budget at this moment.'),
  creditRisk: creditRiskSchema
    .nullable()
    .optional()
    .describe('Only while open. The nearest tier that would add to what is owed, or null with none.'),
  creditDays: z.number().nullable().default(null).describe('Null unless credits are days of service.'),
  uncappedPercent: z
    .number()
    .optional()
    .describe('Only where `creditCap` cut the credit: what it would have been.'),
  claimBy: z.iso.datetime().nullable().default(null).describe('For a missed period under `claimWithin`.'),
  mayTerminate: z.boolean().default(false).describe('Enough periods were missed for `terminateAfter`.'),
  errorSeconds: z
    .number()
    .optional()
    .describe('The part of `downSeconds` that errors below the threshold make up, if any.'),
});
export type Period = z.output<typeof periodSchema>;

/** Newest first. */
export const periodListSchema = z.object({ periods: z.array(periodSchema), next: z.string().nullable() });
export type PeriodList = z.output<typeof periodListSchema>;

export const revisionSchema = z.object({
  revision: z.number(),
  at: z.iso.datetime(),
  author: z.string().nullable().describe('Null where Nines froze the period at its end.'),
  reason: z.string().nullable(),
  period: periodSchema,
});
export type Revision = z.output<typeof revisionSchema>;

/** Newest first. */
export const revisionListSchema = z.object({ revisions: z.array(revisionSchema) });
export type RevisionList = z.output<typeof revisionListSchema>;

export const daySchema = z.object({
  date: z.iso.date().describe("In the SLA's zone."),
  state: z
    .enum(['up', 'down', 'unknown', 'excluded'])
    .describe('Down with any downtime, else up with any uptime, else unknown with any unknown time.'),
  upSeconds: z.number(),
  downSeconds: z.number(),
  unknownSeconds: z.number(),
  excludedSeconds: z.number(),
});
export type Day = z.output<typeof daySchema>;

/** Oldest first, ending today. */
export const dayListSchema = z.object({ timezone: z.string(), days: z.array(daySchema) });
export type DayList = z.output<typeof dayListSchema>;

export const burnDownSchema = z.object({
  period: periodSchema,
  points: z
    .array(z.object({ at: z.iso.datetime(), remainingSeconds: z.number() }))
    .describe('The budget that was left. Join them with straight lines.'),
  forecast: z
    .array(
      z.object({
        at: z.iso.datetime(),
        lowSeconds: z.number(),
        medianSeconds: z.number(),
        highSeconds: z.number(),
      }),
    )
    .describe('The budget left from now on: between low and high 8 times in 10. Empty once closed.'),
});
export type BurnDown = z.output<typeof burnDownSchema>;
