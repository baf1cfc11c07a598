// What is owed for a missed period: the tiers of credit, and the terms that reach from one period to the next.
import { z } from 'zod';
import { durationSchema } from '../base/duration.js';

const MAX_TIERS = 20;
const MAX_PERIODS = 120;

export const CREDIT_FORMS = ['percent', 'days', 'times'] as const;
export type CreditForm = (typeof CREDIT_FORMS)[number];

const FORM_HINT =
  'Give each tier "below" and just one of percent, days and times, such as { below: 99.9, percent: 10 }.';

const below = z.number().gt(0).max(100).describe('The tier applies when availability is below this.');
const amount = z.number({ error: ({ input }) => (input === undefined ? FORM_HINT : undefined) });
const oneForm: z.core.$ZodObjectParams = {
  error: (issue) =>
    issue.code === 'unrecognized_keys' && CREDIT_FORMS.some((form) => issue.keys.includes(form))
      ? FORM_HINT
      : undefined,
};

const tierSchema = z.union(
  [
    z.strictObject(
      { below, percent: amount.min(0).max(100).describe('The share of the fee that is owed.') },
      oneForm,
    ),
    z.strictObject(
      { below, days: amount.min(0).max(366).describe('Days of service that are owed, in place of money.') },
      oneForm,
    ),
    z.strictObject(
      {
        below,
        times: amount
          .min(0)
          .max(10_000)
          .describe('This many times the fee for the time down is owed, and at most the whole fee.'),
      },
      oneForm,
    ),
  ],
  FORM_HINT,
);
export type Tier = z.output<typeof tierSchema>;

export function formOf(tier: Tier): CreditForm {
  return 'days' in tier ? 'days' : 'times' in tier ? 'times' : 'percent';
}

/** Its percent, days or multiple. */
export function sizeOf(tier: Tier): number {
  return 'days' in tier ? tier.days : 'times' in tier ? tier.times : tier.percent;
}

/** The form that all of an SLA's tiers take. */
export function creditFormOf(tiers: Tier[]): CreditForm {
  return tiers[0] ? formOf(tiers[0]) : 'percent';
}

function takeOneForm(tiers: Tier[], context: z.RefinementCtx): void {
  const form = creditFormOf(tiers);
  const index = tiers.findIndex((tier) => formOf(tier) !== form);
  if (index === -1) return;
  const message = `The first tier gives ${form}, and all tiers take one form. Give ${form} here too.`;
  context.addIssue({ code: 'custom', path: [index, formOf(tiers[index]!)], message });
}

export const tiersSchema = z.array(tierSchema).max(MAX_TIERS).superRefine(takeOneForm);

const periodCount = z.int().min(1).max(MAX_PERIODS);

export const creditCapSchema = z.strictObject({
  fees: z
    .number()
    .gt(0)
    .max(MAX_PERIODS)
    .describe("The most that is paid, as a multiple of one period's fee."),
  periods: periodCount.describe('In any run of this many periods.'),
});

export const claimWithinSchema = durationSchema({ min: '1h', max: '10y' });

export const terminateAfterSchema = z
  .strictObject({
    misses: periodCount.describe('How many periods must be missed.'),
    of: periodCount.describe('In a run of this many periods.'),
  })
  .superRefine(({ misses, of }, context) => {
    if (misses <= of) return;
    const message = `No more than ${of} of ${of} periods can be missed. Give at most ${of}, or raise "of".`;
    context.addIssue({ code: 'custom', path: ['misses'], message });
  });
