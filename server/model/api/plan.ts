import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import { planContractsSchema, planSchema } from '../plan/plan.js';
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
  chance: z.number().describe('The share of periods that meet the target.'),
  safeAvailability: z.number().describe("What 95% of periods meet, if the plan's numbers are right."),
  safeDowntimeMinutes: z.number(),
  cautiousAvailability: z
    .number()
    .describe('What to promise, as real numbers differ from planned ones. Never 100.'),
  cautiousDowntimeMinutes: z.number(),
  costPerMonth: z.number(),
  expectedCreditsPerMonth: z
    .number()
    .nullable()
    .describe('Over its own terms and its contracts. Null without credits and a fee.'),
});

export const planAnswerSchema = z
  .object({
    target: z.number(),
    period: z.enum(PERIOD_KINDS).describe('What the budget, chance, spread and promises are for.'),
    budgetMinutes: z.number(),
    ...summarySchema.shape,
    contributors: z.array(contributorSchema),
    spread: z
      .array(z.object({ upToMinutes: z.number(), percent: z.number() }))
      .describe('The share of periods whose downtime is above the previous bound and at most this one.'),
    method: z.enum(['formula', 'simulation']),
    chanceMargin: z.number().describe('The 95% sampling margin of `chance`, in points. 0 for the formula.'),
    warnings: z.array(z.string()).describe('What the plan says that its author may not mean.'),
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
  extraCostPerMonth: z.number().describe('Of hardware. Engineering has no price here.'),
  creditsSavedPerMonth: z.number().nullable().describe('On average. Null without credits and a fee.'),
  summary: summarySchema,
  plan: planSchema,
});

export const planAnalysisSchema = z
  .object({
    ...planAnswerSchema.shape,
    grid: z.array(gridCellSchema),
    ceiling: ceilingSchema,
    advice: z.array(adviceSchema),
    placement: z.array(z.string()).describe('The replicas that are of no use against the failure of a zone.'),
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

export const briefRequestSchema = z.strictObject({
  plan: planSchema,
  other: planSchema.optional().describe("A plan to compare with. It is judged by the first one's terms."),
});

export const sharedPlanSchema = z.object({ plan: planSchema }).meta({ id: 'SharedPlan' });

export const planLinkSchema = z
  .object({
    id: z.string(),
    name: z.string().describe('Of the plan.'),
    createdAt: z.string(),
    createdBy: z.string(),
  })
  .meta({ id: 'PlanLink' });

export const newPlanLinkSchema = planLinkSchema
  .extend({ token: z.string().describe('It is shown only once. The page is /shared-plan/TOKEN.') })
  .meta({ id: 'NewPlanLink' });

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
    contracts: z
      .object({
        currency: z.string().nullable(),
        terms: planContractsSchema,
        included: z.number(),
        leftOut: z.number().describe('They are in another currency, or beyond the limit of a plan.'),
      })
      .describe('The contracts in force that have credits and a fee, as a plan takes them.'),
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
export type BriefRequest = z.output<typeof briefRequestSchema>;
export type PlanLink = z.output<typeof planLinkSchema>;
export type NewPlanLink = z.output<typeof newPlanLinkSchema>;
export type Calibration = z.output<typeof calibrationSchema>;
export type ServiceEvidence = z.output<typeof serviceEvidenceSchema>;
