import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import { calendarDateSchema } from '../importing/outage-file.js';
import { slaSchema } from '../sla/sla.js';
import { maintenanceInputSchema } from './outage.js';

export const allowanceProposalSchema = z.strictObject({
  sla: slaSchema
    .optional()
    .describe('Terms with the windows that are being planned. The default is the present ones.'),
  contract: z
    .strictObject({ key: keySchema, from: calendarDateSchema, until: calendarDateSchema })
    .partial()
    .optional()
    .describe(
      'Makes `sla` the terms of a contract with these dates, and lists only its allowance. A new one has no key.',
    ),
  duration: maintenanceInputSchema.shape.duration
    .unwrap()
    .optional()
    .describe('Of a window that would start now.'),
});
export type AllowanceProposal = z.output<typeof allowanceProposalSchema>;

const allowanceSchema = z.object({
  contract: z.string().nullable().describe('Its name, or null for the SLA that was asked about.'),
  label: z.string().describe('Of the calendar period, such as "2026" or "March 2026".'),
  allowedSeconds: z.number(),
  usedSeconds: z.number().describe('By maintenance that has happened.'),
  plannedSeconds: z.number().describe('By windows that are still to come.'),
  leftSeconds: z.number().describe('After both. Negative if some maintenance is not excused.'),
});
export type Allowance = z.output<typeof allowanceSchema>;

export const allowanceListSchema = z.object({
  allowances: z
    .array(allowanceSchema)
    .describe(
      "The service's own, now and where it plans a single window. Then those of the contracts with least left.",
    ),
});
export type AllowanceList = z.output<typeof allowanceListSchema>;
