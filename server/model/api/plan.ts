import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import { planSchema } from '../plan/plan.js';
import { PERIOD_KINDS } from '../sla/sla.js';
import { promiseSchema } from './promise.js';

const contributorSchema = z.object({
  part: z.string(),
  cause: z.enum(['failure', 'failover', 'maintenance']),
  minutes: z.number(),
});

const summarySchema = z.object({
  availability: z.number().describe('The long-run mean.'),
  downtimeMinutes: z.number().describe('The mean for a month of 730 hours.'),
  chance: z.number().describe('The share of months that meet the target.'),
  safeAvailability: z.number().describe("What 95% of months meet, if the plan's numbers are right."),
  safeDowntimeMinutes: z.number(),
  cautiousAvailability: z
    .number()
    .describe('What to promise, as real numbers differ from planned ones. Never 100.'),
  cautiousDowntimeMinutes: z.number(),
  costPerMonth: z.number(),
  expectedCreditsPerMonth: z.number().nullable().describe('Null unless the plan has credits and a fee.'),
});

export const planAnswerSchema = z
  .object({
    target: z.number(),
    budgetMinutes: z.number(),
    ...summarySchema.shape,
    contributors: z.array(contributorSchema),
    spread: z
      .array(z.object({ upToMinutes: z.number(), percent: z.number() }))
      .describe('The share of months whose downtime is above the previous bound and at most this one.'),
    method: z.enum(['formula', 'simulation']),
    chanceMargin: z.number().describe('The 95% sampling margin of `chance`, in points. 0 for the formula.'),
  })
  .meta({ id: 'PlanAnswer' });

const gridCellSchema = z.object({
  web: z.number().nullable().describe('Null when no part has this role.'),
  database: z.number().nullable(),
  summary: summarySchema.nullable().describe('Null when the plan cannot have these replicas.'),
});

const ceilingSchema = z.object({
  availability: z.number(),
  downtimeMinutes: z.number(),
  chance: z.number(),
  safeAvailability: z.number(),
  safeDowntimeMinutes: z.number(),
  cautiousAvailability: z.number(),
  cautiousDowntimeMinutes: z.number(),
  reachesTarget: z.boolean(),
  obstacles: z.array(contributorSchema).describe('The downtime that remains.'),
});

const changeSchema = z.object({ kind: z.enum(['hardware', 'engineering']), description: z.string() });

const adviceSchema = z.object({
  kind: z.enum(['hardware', 'engineering', 'both']),
  changes: z.array(changeSchema),
  reachesTarget: z.boolean(),
  extraCostPerMonth: z.number(),
  summary: summarySchema,
  plan: planSchema,
});

export const planAnalysisSchema = z
  .object({
    ...planAnswerSchema.shape,
    grid: z.array(gridCellSchema),
    ceiling: ceilingSchema,
    advice: z.array(adviceSchema),
  })
  .meta({ id: 'PlanAnalysis' });

export const savedPlanSchema = z
  .object({
    id: z.string(),
    plan: planSchema,
    service: keySchema.nullable().describe('The key of the service whose design this is.'),
    version: z.number(),
    updatedAt: z.string(),
    updatedBy: z.string(),
  })
  .meta({ id: 'SavedPlan' });

export const planDraftSchema = z.strictObject({
  plan: planSchema,
  service: keySchema.nullable().default(null),
});

const calibrationSchema = z.object({
  outages: z.number(),
  upMinutes: z.number(),
  downMinutes: z.number(),
  mtbf: z.string(),
  mttr: z.string(),
  repairSpread: z.number().nullable().describe('Null with too few outages to tell.'),
  availability: z.number(),
  interval: z
    .object({ low: z.number(), high: z.number() })
    .describe('The 95% interval of `availability` in the time that was measured. It is no prediction.'),
});

export const serviceEvidenceSchema = z
  .object({
    service: z.object({
      key: z.string(),
      name: z.string(),
      target: z.number(),
      timezone: z.string(),
      period: z.enum(PERIOD_KINDS),
      hasBusinessHours: z.boolean(),
    }),
    monitor: z.string().nullable(),
    monitors: z.array(z.string()),
    observedMinutes: z.number(),
    availability: z.number().nullable(),
    calibration: calibrationSchema.nullable().describe('Null until there has been an outage.'),
    promise: promiseSchema,
    plan: planSchema.nullable().describe('A plan made of the calibration.'),
    months: z
      .array(z.object({ month: z.string(), availability: z.number(), downMinutes: z.number() }))
      .describe('Whole calendar months, with downtime scaled to 730 hours.'),
  })
  .meta({ id: 'ServiceEvidence' });

export type Contributor = z.output<typeof contributorSchema>;
export type PlanSummary = z.output<typeof summarySchema>;
export type PlanAnswer = z.output<typeof planAnswerSchema>;
export type GridCell = z.output<typeof gridCellSchema>;
export type Ceiling = z.output<typeof ceilingSchema>;
export type Change = z.output<typeof changeSchema>;
export type Advice = z.output<typeof adviceSchema>;
export type PlanAnalysis = z.output<typeof planAnalysisSchema>;
export type SavedPlan = z.output<typeof savedPlanSchema>;
export type PlanDraft = z.output<typeof planDraftSchema>;
export type Calibration = z.output<typeof calibrationSchema>;
export type ServiceEvidence = z.output<typeof serviceEvidenceSchema>;
