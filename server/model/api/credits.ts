import { z } from 'zod';
import { keySchema } from '../base/fields.js';
import { calendarDateSchema } from '../importing/outage-file.js';
import { moneySchema } from '../sla/money.js';
import { periodSchema } from './period.js';

export const creditFilterSchema = z.object({
  on: calendarDateSchema
    .optional()
    .describe("A day of the periods, in each SLA's zone. The default is today."),
  service: keySchema.optional().describe('Keeps the SLA and the contracts of this service.'),
  search: z.string().max(200).optional().describe('Words that the keys or names must contain.'),
  owed: z.enum(['true', 'false']).optional().describe('"true" keeps those with a credit.'),
});
export type CreditFilter = z.output<typeof creditFilterSchema>;

const agreementFields = {
  service: z.string(),
  contract: z.string().nullable().describe("Null for the service's own SLA."),
  serviceName: z.string(),
  party: z.string().nullable().describe('The customer or, for a claim, the supplier. Null if none is named.'),
};

const creditSchema = z.object({
  ...agreementFields,
  period: periodSchema,
  expected: z
    .object({ percent: z.number(), days: z.number().nullable(), amount: z.number().nullable() })
    .describe("The mean credit by the period's end, by the forecast. Once it has closed, what is owed."),
});
export type Credit = z.output<typeof creditSchema>;

const totalsSchema = z.array(moneySchema);

const sideSchema = z.object({
  credits: z.array(creditSchema).describe('By currency, then the most owed first.'),
  totals: totalsSchema.describe('What is owed, over all pages.'),
  expected: totalsSchema.describe("What the forecast expects by the periods' ends, over all pages."),
  counts: z.object({ listed: z.number(), owed: z.number(), mayTerminate: z.number() }),
});
export type CreditSide = z.output<typeof sideSchema>;

const asOfSchema = z
  .string()
  .nullable()
  .describe(
    'When the oldest figures were worked out, where many contracts make Nines remember them. Null if all are up to the moment.',
  );

export const creditListSchema = sideSchema.extend({
  claims: sideSchema.describe('What suppliers owe us. It is paged along with `credits`.'),
  asOf: asOfSchema,
  next: z.string().nullable(),
});
export type CreditList = z.output<typeof creditListSchema>;

export const creditTotalsSchema = z.object({
  ...sideSchema.omit({ credits: true }).shape,
  claims: sideSchema.omit({ credits: true }),
  asOf: asOfSchema,
});
export type CreditTotals = z.output<typeof creditTotalsSchema>;

export const outageCostSchema = z.object({
  claim: z.boolean().describe("The service is a supplier's, so these credits are owed to us."),
  totals: totalsSchema.describe('How much less would be owed without this outage.'),
  count: z.number().describe('The periods whose credit depends on it.'),
  costs: z
    .array(z.object({ ...agreementFields, period: periodSchema, without: periodSchema }))
    .describe('The dearest of those, each as it is and as it would be without the outage.'),
});
export type OutageCost = z.output<typeof outageCostSchema>;
