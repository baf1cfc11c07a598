// Previews of what would change a period's figures, and the lines that such changes leave on its statement.
import { z } from 'zod';
import { calendarDateSchema } from '../importing/outage-file.js';
import { moneySchema } from '../sla/money.js';
import { slaSchema } from '../sla/sla.js';
import { withdrawalInputSchema } from './outage.js';
import { periodSchema } from './period.js';

const changedPeriodsSchema = z
  .array(
    z.object({
      before: periodSchema.nullable().describe('Null for a period that is new to the record.'),
      after: periodSchema.nullable().describe('Null for a period that leaves the record.'),
    }),
  )
  .describe('Each period whose figures would change, or that would get a revision. Oldest first.');

export const previewSchema = z.object({
  periods: changedPeriodsSchema,
  contracts: z
    .object({
      changed: z.number().describe('How many of them would change.'),
      moves: z.array(moneySchema).describe('What all their credits would grow by, in each currency.'),
      shown: z
        .array(z.object({ key: z.string(), name: z.string(), periods: changedPeriodsSchema }))
        .describe('The first of them.'),
    })
    .optional()
    .describe("Only if one of the service's contracts would change."),
});
export type Preview = z.output<typeof previewSchema>;

export const figureChangeSchema = z.object({
  at: z.iso.datetime(),
  author: z.string(),
  description: z.string().describe('What was done, such as "Changed the target from 99.9% to 99.5%".'),
  reason: z.string().nullable(),
  before: periodSchema,
  after: periodSchema,
});
export type FigureChange = z.output<typeof figureChangeSchema>;

export const backdatingSchema = z.strictObject({
  from: calendarDateSchema.describe('The terms hold from the start of the period that this day is in.'),
  reason: withdrawalInputSchema.shape.reason,
});
export type Backdating = z.output<typeof backdatingSchema>;

export const termsProposalSchema = z.strictObject({
  sla: slaSchema.optional().describe('The default is the present one.'),
  downWhen: z.enum(['any', 'all']).optional().describe('The default is the present one.'),
  ...backdatingSchema.partial().shape,
});
export type TermsProposal = z.output<typeof termsProposalSchema>;
