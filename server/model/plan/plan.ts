// A plan is an architecture to try. docs/planner.md says what each field means.
import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { creditsSchema, feeSchema, nameSchema, targetSchema } from '../base/fields.js';

/** The planner's month: a twelfth of 365 days. */
export const MONTH_MINUTES = 730 * 60;
/** A promise is safe when this share of months keeps it. */
export const SAFE_CHANCE = 95;
export const MAX_REPLICAS = 200;
export const MAX_REPAIR_SPREAD = 10;
const MAX_ALTERNATIVES = 20;
const MAX_MAINTENANCE_KINDS = 20;
const MAX_WINDOWS_PER_MONTH = 1000;

/** What a field means when it is left out. Plans are kept as written, so the schema fills in none of these. */
export const PART_DEFAULTS = {
  replicas: 1,
  needed: 1,
  mttr: '1h',
  repairSpread: 1,
  failover: '0s',
  failoverSuccess: 100,
  manualFailover: '30m',
} as const;

export const PART_ROLES = ['web', 'database'] as const;
export type PartRole = (typeof PART_ROLES)[number];

const MEASURABLE_FIELDS = [
  'availability',
  'mtbf',
  'mttr',
  'repairSpread',
  'failover',
  'failoverSuccess',
  'manualFailover',
] as const;
export type MeasurableField = (typeof MEASURABLE_FIELDS)[number];

const stopSchema = durationSchema({ max: '730h' });
const percentHint = 'Give a percentage from 0 to 100.';

const maintenanceSchema = z.strictObject({
  name: nameSchema.optional(),
  perMonth: z.number().min(0).max(MAX_WINDOWS_PER_MONTH),
  duration: stopSchema,
  rolling: z.boolean().optional(),
  switchover: stopSchema.optional(),
});

const partSchema = z
  .strictObject({
    name: nameSchema,
    role: z.enum(PART_ROLES).optional(),
    replicas: z.int().min(1).max(MAX_REPLICAS).optional(),
    needed: z.int().min(1).max(MAX_REPLICAS).optional(),
    availability: targetSchema.optional(),
    mtbf: durationSchema({ min: '1s', max: '1000000000y' }).optional(),
    mttr: durationSchema({ min: '1ms', max: '10y' }).optional(),
    repairSpread: z.number().min(0).max(MAX_REPAIR_SPREAD).optional(),
    failover: stopSchema.optional(),
    failoverSuccess: z.number().min(0, percentHint).max(100, percentHint).optional(),
    manualFailover: stopSchema.optional(),
    costPerMonth: z.number().min(0).max(1e12).optional(),
    maintenance: z.array(maintenanceSchema).max(MAX_MAINTENANCE_KINDS).optional(),
    measured: z
      .array(z.enum(MEASURABLE_FIELDS))
      .max(MEASURABLE_FIELDS.length)
      .optional()
      .describe('The fields that were measured. All others are assumptions.'),
    note: nameSchema.optional().describe('Where the numbers come from.'),
    get parts(): z.ZodOptional<z.ZodArray<typeof partSchema>> {
      return z.array(partSchema).min(1).optional();
    },
    get anyOf(): z.ZodOptional<z.ZodArray<typeof partSchema>> {
      return z.array(partSchema).min(1).max(MAX_ALTERNATIVES).optional();
    },
  })
  .meta({ id: 'PlanPart' });

const historySchema = z
  .strictObject({
    promiseMinutes: z
      .number()
      .positive()
      .max(12 * MONTH_MINUTES)
      .describe('The downtime that its history supported as a promise.'),
    modelMinutes: z
      .number()
      .positive()
      .max(MONTH_MINUTES)
      .describe("The plan's mean downtime when it was made."),
  })
  .describe('Of the service that the plan was made from.');

/** The shape of a plan. `parsePlan` also checks its size and that its fields fit together. */
export const planSchema = z
  .strictObject({
    name: nameSchema.default('Plan'),
    target: targetSchema,
    excludeMaintenance: z.boolean().optional(),
    credits: creditsSchema.optional(),
    fee: feeSchema.optional(),
    currency: feeSchema.shape.currency.optional().describe('Of the costs. The default is that of the fee.'),
    history: historySchema.optional(),
    parts: z.array(partSchema).min(1),
  })
  .meta({ id: 'Plan' });

export type Plan = z.output<typeof planSchema>;
export type Part = z.output<typeof partSchema>;
export type Maintenance = z.output<typeof maintenanceSchema>;

/** The downtime that a target allows in the planner's month. */
export function budgetMinutesOf(target: number): number {
  return Number((((100 - target) / 100) * MONTH_MINUTES).toFixed(9));
}

/** The availability of a planner's month with this much downtime. */
export function availabilityOf(downMinutes: number): number {
  return 100 * (1 - downMinutes / MONTH_MINUTES);
}
