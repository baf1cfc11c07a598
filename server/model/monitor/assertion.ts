import { z } from 'zod';
import { field } from '../base/marks.js';
import { headerNameSchema } from './http-fields.js';

const MAX_ASSERTIONS = 50;
const MAX_EXPRESSION_CHARACTERS = 1000;
const MAX_EXPECTED_CHARACTERS = 10_000;

export const SUBJECTS = ['header', 'jsonPath', 'xpath', 'css'] as const;
export const COMPARISONS = [
  'equals',
  'contains',
  'notContains',
  'matches',
  'atLeast',
  'atMost',
  'exists',
] as const;
export type Subject = (typeof SUBJECTS)[number];
export type Comparison = (typeof COMPARISONS)[number];

const expressionSchema = z.string().min(1).max(MAX_EXPRESSION_CHARACTERS);
const scalarSchema = z.union(
  [z.string().max(MAX_EXPECTED_CHARACTERS), z.number(), z.boolean(), z.null()],
  'Give text, a number, true, false or null.',
);
const partSchema = scalarSchema.refine((part) => part !== '', 'Give the text to look for.');
/** A whole number past 2^53 keeps all its digits only as text. */
const boundSchema = z.union(
  [z.number(), z.string().regex(/^[+-]?\d{16,400}$/, 'Give a number.')],
  'Give a number.',
);

const assertionSchema = z
  .strictObject({
    header: headerNameSchema.optional(),
    jsonPath: expressionSchema.optional(),
    xpath: expressionSchema.optional(),
    css: expressionSchema.optional(),
    equals: scalarSchema.optional(),
    contains: partSchema.optional(),
    notContains: partSchema.optional(),
    matches: expressionSchema.optional(),
    atLeast: boundSchema.optional(),
    atMost: boundSchema.optional(),
    exists: z.boolean().optional(),
  })
  .superRefine((assertion, context) => {
    const subjects = SUBJECTS.filter((name) => assertion[name] !== undefined);
    const comparisons = COMPARISONS.filter((name) => assertion[name] !== undefined);
    if (comparisons.length === 0) context.addIssue(`Add one comparison: ${COMPARISONS.join(', ')}.`);
    for (const given of [subjects, comparisons]) {
      if (given.length > 1) context.addIssue(`Give ${given.join(' and ')} an assertion each.`);
    }
  });

export const assertionsSchema = field(z.array(assertionSchema).max(MAX_ASSERTIONS), { secret: 'variables' });

export type Assertion = z.output<typeof assertionSchema>;
