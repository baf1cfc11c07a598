// A plan is an architecture to try. docs/reference/plans.md says what each field means.
import { z } from 'zod';
import { durationSchema } from '../base/duration.js';
import { creditsSchema, feeSchema, nameSchema, targetSchema } from '../base/fields.js';
import { tiersSchema } from '../sla/credits.js';
import { MAX_MINIMUM_OUTAGE, PERIOD_KINDS, type PeriodKind } from '../sla/sla.js';

/** The planner's month: a twelfth of 365 days. */
export const MONTH_MINUTES = 730 * 60;
const PERIOD_HOURS: Record<PeriodKind, number> = { week: 168, month: 730, quarter: 2190, year: 8760 };
/** A promise is safe when this share of months keeps it. */
export const SAFE_CHANCE = 95;
export const MAX_REPLICAS = 200;
export const MAX_REPAIR_SPREAD = 10;
/** The engine goes through the combinations of them. */
export const MAX_SHARED_CAUSES = 12;
export const MAX_CONTRACTS = 100;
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
  name: nameSchema.optional().describe('What the maintenance is called.'),
  perMonth: z.number().min(0).max(MAX_WINDOWS_PER_MONTH).describe('A fraction is the chance of one more.'),
  duration: stopSchema.describe('How long it stops the part or, if it is rolling, each copy.'),
  rolling: z.boolean().optional().describe('With a spare, it takes the copies out in turn.'),
  switchover: stopSchema.optional().describe('How long rolling maintenance stops the whole part.'),
});

const componentFields = {
  availability: targetSchema
    .optional()
    .describe(
      'In place of `mtbf`: the percentage of time that it works. A value between 0 and 1 is refused.',
    ),
  mtbf: durationSchema({ min: '1s', max: '1000000000y' })
    .optional()
    .describe('The mean time that it works between failures.'),
  mttr: durationSchema({ min: '1ms', max: '10y' })
    .optional()
    .describe('The mean time to repair it. The default is 1h.'),
  repairSpread: z
    .number()
    .min(0)
    .max(MAX_REPAIR_SPREAD)
    .optional()
    .describe(
      'The standard deviation of repair times over their mean. The default is 1, and 0 is a fixed time.',
    ),
};

const sourceFields = {
  measured: z
    .array(z.enum(MEASURABLE_FIELDS))
    .max(MEASURABLE_FIELDS.length)
    .optional()
    .describe('The fields that were measured. All others are assumptions.'),
  note: nameSchema.optional().describe('Where the numbers come from.'),
};

const costSchema = z.number().min(0).max(1e12).optional();

const sharedCauseSchema = z.strictObject({
  name: nameSchema.describe('What parts call it in `across`. It also needs `mtbf` or `availability`.'),
  ...componentFields,
  costPerMonth: costSchema.describe('It counts once, if a copy is in it.'),
  ...sourceFields,
});

const partSchema = z
  .strictObject({
    name: nameSchema.describe(
      'What the part is called. A part also has exactly one of `mtbf`, `availability`, `parts` and `anyOf`.',
    ),
    role: z.enum(PART_ROLES).optional().describe('Gives the part a stepper and an axis of the grid.'),
    replicas: z
      .int()
      .min(1)
      .max(MAX_REPLICAS)
      .optional()
      .describe('The number of identical copies. The default is 1.'),
    needed: z
      .int()
      .min(1)
      .max(MAX_REPLICAS)
      .optional()
      .describe('The part is down while fewer copies work. The default is 1.'),
    across: z
      .array(nameSchema)
      .min(1)
      .max(MAX_REPLICAS)
      .optional()
      .describe(
        'Names from `shared`. The copies are dealt to them in turn, and each is stopped while its own is down.',
      ),
    affects: z
      .number()
      .min(0, percentHint)
      .max(100, percentHint)
      .optional()
      .describe(
        'On a top-level part: the percentage of users who lose the service with it. The default is 100.',
      ),
    availability: componentFields.availability,
    mtbf: componentFields.mtbf,
    mttr: componentFields.mttr,
    repairSpread: componentFields.repairSpread,
    failover: stopSchema
      .optional()
      .describe('How long the part is down while a spare takes over. The default is 0s.'),
    failoverSuccess: z
      .number()
      .min(0, percentHint)
      .max(100, percentHint)
      .optional()
      .describe('The percentage of failovers that work. The default is 100.'),
    manualFailover: stopSchema.optional().describe('How long the others take. The default is 30m.'),
    costPerMonth: costSchema.describe('Of each copy.'),
    maintenance: z
      .array(maintenanceSchema)
      .max(MAX_MAINTENANCE_KINDS)
      .optional()
      .describe('The kinds of planned work that stop this part.'),
    measured: sourceFields.measured,
    note: sourceFields.note,
    get parts(): z.ZodOptional<z.ZodArray<typeof partSchema>> {
      return z.array(partSchema).min(1).optional().describe('It works when all of these do.');
    },
    get anyOf(): z.ZodOptional<z.ZodArray<typeof partSchema>> {
      return z
        .array(partSchema)
        .min(1)
        .max(MAX_ALTERNATIVES)
        .optional()
        .describe('Its copies, where they differ.');
    },
  })
  .meta({ id: 'PlanPart' });

const judgingFields = {
  period: z
    .enum(PERIOD_KINDS)
    .optional()
    .describe(
      'What the budget, chance, spread and promises are for: 168, 730, 2,190 or 8,760 hours. The default is month.',
    ),
  minimumOutage: durationSchema({ max: MAX_MINIMUM_OUTAGE })
    .optional()
    .describe('Shorter outages count as up, failovers and maintenance too.'),
};

const feeOfPeriodSchema = feeSchema.describe('What is paid for each period.');

export const planContractsSchema = z
  .array(
    z.strictObject({
      ...judgingFields,
      credits: tiersSchema.describe('Its tiers of credit. A day of service counts as its share of the fee.'),
      fee: feeOfPeriodSchema,
    }),
  )
  .max(MAX_CONTRACTS)
  .describe(
    "Further terms whose credits count, beside the plan's own. Customers with the same terms are one entry, with their fees added.",
  );

const historySchema = z
  .strictObject({
    promiseMinutes: z
      .number()
      .positive()
      .max(12 * MONTH_MINUTES)
      .describe("The downtime that its history supported as a promise, for the plan's period."),
    modelMinutes: z
      .number()
      .positive()
      .max(MONTH_MINUTES)
      .describe("The plan's mean downtime a month when it was made."),
  })
  .describe('Of the service that the plan was made from.');

/** The shape of a plan. `parsePlan` also checks its size and that its fields fit together. */
export const planSchema = z
  .strictObject({
    name: nameSchema.default('Plan').describe('What the plan is called.'),
    target: targetSchema.describe('The availability to aim for, in percent.'),
    ...judgingFields,
    excludeMaintenance: z
      .boolean()
      .optional()
      .describe('Maintenance stops, and whatever fails during them, do not count.'),
    credits: creditsSchema
      .optional()
      .describe('The percentage of the fee that a period owes below each availability.'),
    fee: feeOfPeriodSchema.optional(),
    contracts: planContractsSchema.optional(),
    currency: feeSchema.shape.currency.optional().describe('Of the costs. The default is that of the fee.'),
    history: historySchema.optional(),
    shared: z
      .array(sharedCauseSchema)
      .max(MAX_SHARED_CAUSES)
      .optional()
      .describe(
        'What stops several copies at once, such as a zone. It has no effect until a part names it in `across`.',
      ),
    parts: z.array(partSchema).min(1).describe('In series: each must work.'),
  })
  .meta({ id: 'Plan' });

export type Plan = z.output<typeof planSchema>;
export type Part = z.output<typeof partSchema>;
export type Maintenance = z.output<typeof maintenanceSchema>;
export type SharedCause = z.output<typeof sharedCauseSchema>;
export type PlanContract = z.output<typeof planContractsSchema>[number];
/** How downtime is judged, by the plan or by one of its contracts. */
export type Judging = Pick<Plan, 'period' | 'minimumOutage'>;

export function periodOf({ period = 'month' }: Judging): PeriodKind {
  return period;
}

export function periodMinutesOf(judging: Judging): number {
  return 60 * PERIOD_HOURS[periodOf(judging)];
}

export function monthsIn(judging: Judging): number {
  return periodMinutesOf(judging) / MONTH_MINUTES;
}

/** The downtime that a target allows in a period, by default the planner's month. */
export function budgetMinutesOf(target: number, judging: Judging = {}): number {
  return Number((((100 - target) / 100) * periodMinutesOf(judging)).toFixed(9));
}

/** The availability of a period with this much downtime. */
export function availabilityOf(downMinutes: number, judging: Judging = {}): number {
  return 100 * (1 - downMinutes / periodMinutesOf(judging));
}
