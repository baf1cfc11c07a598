import { z } from 'zod';
import { PERIOD_KINDS } from '../sla/sla.js';

/** What a history supports for the period that follows it. */
export const promiseSchema = z
  .object({
    safeAvailability: z.number().describe('What 95% of periods are expected to meet. Never 100.'),
    safeDowntimeMinutes: z.number(),
    chance: z.number().nullable().describe('Of meeting `target`. Null without one.'),
    thinEvidence: z.boolean().describe('The history is under six months long.'),
    worsening: z.boolean().describe('Of late, there has been clearly more downtime than before.'),
    target: z.number().nullable(),
    period: z.enum(PERIOD_KINDS),
    coveredMinutes: z.number().describe('The part of an average period that the SLA covers.'),
    observedMinutes: z.number().describe('The covered time in the history that was known to be up or down.'),
    outages: z.number().describe('In that time.'),
    currency: z.string().nullable(),
    targets: z
      .array(
        z.object({
          target: z.number(),
          budgetMinutes: z.number(),
          chance: z.number(),
          expectedCreditPercent: z
            .number()
            .nullable()
            .describe('Null without credits, and for those in days.'),
          expectedCreditAmount: z.number().nullable().describe('Null without credits and a fee.'),
          expectedCreditDays: z.number().optional().describe('Only where credits are days of service.'),
        }),
      )
      .describe("The usual targets and the SLA's own. Its tiers of credit move with the target."),
  })
  .meta({ id: 'Promise' });
export type SafePromise = z.output<typeof promiseSchema>;
