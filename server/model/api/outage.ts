import { z } from 'zod';
import { proseSchema } from '../base/fields.js';
import { reasonSchema, variantResultSchema } from '../monitor/check.js';
import { durationSchema } from '../base/duration.js';
import { affectedSchema, WHOLE_PERCENT } from '../sla/affected.js';
import { slaTimeSchema } from '../sla/sla.js';
import { witnessesSchema } from '../location/stated-placement.js';

const MAX_NOTE_CHARACTERS = 5000;
const MAX_REASON_CHARACTERS = 500;
const MAX_WINDOW = '7d';

export const RECLASSIFICATIONS = ['maintenance', 'third-party', 'false-alarm'] as const;
/** `partial` gives an affected share, `added` is an outage that Nines missed, and `window` is maintenance that was started on demand. */
const ADJUSTMENT_KINDS = [...RECLASSIFICATIONS, 'added', 'window', 'partial'] as const;
export type AdjustmentKind = (typeof ADJUSTMENT_KINDS)[number];

/** Why some or all of an outage costs nothing. */
export const excuseSchema = z.enum([
  ...RECLASSIFICATIONS,
  'outside-hours',
  'before-record',
  'too-short',
  'outside-contract',
  'partial',
  'minute-rule',
]);
export type Excuse = z.output<typeof excuseSchema>;

export const outageSchema = z.object({
  id: z.string().describe('Its start in milliseconds since 1970. Any instant within it finds it too.'),
  start: z.iso.datetime(),
  end: z.iso.datetime().nullable().describe('Null while it lasts.'),
  reason: reasonSchema.nullable().describe('Why the first check failed. Null if imported or added.'),
  message: z.string().nullable(),
  monitor: z.string().nullable().describe('The monitor that failed first.'),
  variant: z
    .string()
    .nullable()
    .describe('What failed, such as "html (de)", or the types that failed alike: "json, xml".'),
  source: z.enum(['observed', 'imported', 'added']),
  durationSeconds: z.number(),
  downSeconds: z.number().describe('What it took from the budget.'),
  excuses: z.array(excuseSchema).describe('Why it cost less than it lasted.'),
  affected: z
    .number()
    .default(WHOLE_PERCENT)
    .describe('The percentage of users or requests, on average over its length.'),
});
export type Outage = z.output<typeof outageSchema>;

/** Newest first. */
export const outageListSchema = z.object({ outages: z.array(outageSchema), next: z.string().nullable() });
export type OutageList = z.output<typeof outageListSchema>;

export const noteSchema = z.object({
  id: z.number(),
  text: z.string(),
  author: z.string(),
  createdAt: z.iso.datetime(),
});
export type Note = z.output<typeof noteSchema>;

export const adjustmentSchema = z.object({
  id: z.number(),
  kind: z.enum(ADJUSTMENT_KINDS),
  start: z.iso.datetime(),
  end: z.iso.datetime(),
  reason: z.string(),
  author: z.string(),
  createdAt: z.iso.datetime(),
  withdrawn: z.object({ at: z.iso.datetime(), author: z.string(), reason: z.string() }).nullable(),
  affected: z.number().optional().describe('Only for `partial`, in percent.'),
});
export type AdjustmentView = z.output<typeof adjustmentSchema>;

export const outageDetailSchema = outageSchema.extend({
  timezone: z.string(),
  target: z.number(),
  costs: z
    .array(
      z.object({ period: z.string(), label: z.string(), downSeconds: z.number(), budgetSeconds: z.number() }),
    )
    .describe('What it took from each period that it touches.'),
  timeline: z
    .array(
      z.object({
        at: z.iso.datetime(),
        monitor: z.string(),
        status: z.enum(['down', 'up', 'unknown']),
        reason: reasonSchema.nullable(),
        message: z.string().nullable(),
        variant: z.string().nullable(),
        locations: witnessesSchema,
      }),
    )
    .describe("Each change of a monitor's status, oldest first."),
  evidence: z
    .array(z.object({ monitor: z.string(), at: z.iso.datetime(), variants: z.array(variantResultSchema) }))
    .describe('What the first failed check of each monitor asked, and what came back.'),
  notes: z.array(noteSchema),
  adjustments: z.array(adjustmentSchema),
});
export type OutageDetail = z.output<typeof outageDetailSchema>;

const whySchema = proseSchema(MAX_REASON_CHARACTERS, 'Say why, for whoever reads the statement.');

export const noteInputSchema = z.strictObject({ text: proseSchema(MAX_NOTE_CHARACTERS, 'Write the note.') });
export type NoteInput = z.output<typeof noteInputSchema>;

export const reclassificationInputSchema = z.strictObject({
  kind: z.enum([...RECLASSIFICATIONS, 'partial']),
  affected: affectedSchema
    .optional()
    .describe('For `partial`: the percentage of users or requests. It replaces every other share.'),
  reason: whySchema,
  start: slaTimeSchema.optional().describe("The default is the outage's start."),
  end: slaTimeSchema.optional().describe("The default is the outage's end, or now while it lasts."),
});
export type ReclassificationInput = z.output<typeof reclassificationInputSchema>;

export const spanReclassificationSchema = reclassificationInputSchema.extend({
  start: slaTimeSchema,
  end: slaTimeSchema,
});
export type SpanReclassification = z.output<typeof spanReclassificationSchema>;

export const outageInputSchema = z.strictObject({
  start: slaTimeSchema,
  end: slaTimeSchema,
  reason: whySchema,
});
export type OutageInput = z.output<typeof outageInputSchema>;

export const withdrawalInputSchema = z.strictObject({ reason: whySchema });
export type WithdrawalInput = z.output<typeof withdrawalInputSchema>;

export const maintenanceInputSchema = z.strictObject({
  duration: durationSchema({ min: '1s', max: MAX_WINDOW }).default('1h'),
  reason: whySchema.default('Maintenance'),
});
export type MaintenanceInput = z.output<typeof maintenanceInputSchema>;
