import { z } from 'zod';
import { figureChangeSchema } from '../api/change.js';
import { adjustmentSchema, excuseSchema, outageSchema } from '../api/outage.js';
import { periodSchema, revisionSchema } from '../api/period.js';
import { partiesSchema } from './parties.js';
import { slaSchema } from './sla.js';
import { statedPlacementSchema, witnessesSchema } from '../location/stated-placement.js';

const stretchSchema = z.object({ start: z.iso.datetime(), end: z.iso.datetime(), seconds: z.number() });
const excusedSchema = stretchSchema.extend({ kind: excuseSchema, reason: z.string().nullable() });

/** What lies behind a period's figures. It is frozen with them. All lists are oldest first. */
export const workingsSchema = z.object({
  sla: slaSchema,
  downWhen: z.enum(['any', 'all']),
  outages: z
    .array(outageSchema.extend({ locations: witnessesSchema }))
    .describe("Cut at the period's borders. Those that cost nothing are here too."),
  exclusions: z.array(excusedSchema).describe('They do not overlap, and add up to `excludedSeconds`.'),
  unobserved: z.array(stretchSchema).describe('Covered time that nobody saw, before any recolouring.'),
  adjustments: z.array(adjustmentSchema),
  monitors: z.array(
    z.object({
      key: z.string(),
      intervalSeconds: z.number(),
      placements: z
        .array(statedPlacementSchema)
        .optional()
        .describe('From where it was checked, if agents took part.'),
      readsErrorRates: z.boolean().optional(),
    }),
  ),
  importedSeconds: z.number().describe('Time known only from an import.'),
  countedAsUp: z.array(excusedSchema).optional().describe('Excused time that `countsAsUp` made up, if any.'),
  beyondAllowance: z
    .array(stretchSchema)
    .optional()
    .describe('Maintenance that the allowance did not stretch to, if any.'),
  errors: z
    .object({
      seconds: z.number().describe('The time in which there were some.'),
      downSeconds: z.number().describe('What they took from the budget.'),
    })
    .optional()
    .describe('Errors below the threshold, if there were any and the terms count them.'),
});
export type Workings = z.output<typeof workingsSchema>;

export const statementSchema = workingsSchema.extend({
  service: z.object({ key: z.string(), name: z.string() }),
  contract: z
    .object({
      key: z.string(),
      name: z.string(),
      from: z.iso.date().optional(),
      until: z.iso.date().optional(),
    })
    .optional()
    .describe("Left out for the service's own SLA."),
  claim: z.boolean().optional().describe("The service is a supplier's, so the credit is owed to us."),
  parties: partiesSchema.optional(),
  period: periodSchema,
  changes: z
    .array(figureChangeSchema)
    .optional()
    .describe('What moved its figures, oldest first. The statement of an outage file has none.'),
  revisions: z.array(revisionSchema).describe('Newest first. Empty until the period is frozen.'),
});
export type Statement = z.output<typeof statementSchema>;
