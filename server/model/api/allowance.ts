import { z } from 'zod';
import { slaSchema } from '../sla/sla.js';
import { maintenanceInputSchema } from './outage.js';

export const allowanceProposalSchema = z.strictObject({
  sla: slaSchema
    .optional()
    .describe('Terms with the windows that are being planned. The default is the present ones.'),
  duration: maintenanceInputSchema.shape.duration
    .unwrap()
    .optional()
    .describe('Of a window that would start now.'),
});
export type AllowanceProposal = z.output<typeof allowanceProposalSchema>;

const allowanceSchema = z.object({
  contract: z.string().nullable().describe("Its name, or null for the service's own SLA."),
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
