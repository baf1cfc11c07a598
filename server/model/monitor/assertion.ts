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

export const subjectFields = {
  header: headerNameSchema.optional().describe('Looks at this header. Several values are joined by commas.'),
  jsonPath: expressionSchema
    .optional()
    .describe(
      'Looks at the first match of an RFC 9535 path in JSON, YAML (a list, if it has several ' +
        'documents), protobuf with a `proto`, or CSV as a list of objects. In a filter, text that spells ' +
        'a number compares with a number.',
    ),
  xpath: expressionSchema
    .optional()
    .describe(
      'Looks at the first match of an XPath 1.0 expression in XML or HTML. A name with no prefix ' +
        'matches in any namespace, and prefixes are the document’s own. Put a number of over 15 digits in ' +
        'quotes.',
    ),
  css: expressionSchema
    .optional()
    .describe(
      'Looks at the text of the first element that matches, with white space collapsed. Here and in ' +
        '`xpath`, `body` and `tbody` are found where a browser would put them.',
    ),
};

const assertionSchema = z
  .strictObject({
    ...subjectFields,
    equals: scalarSchema
      .optional()
      .describe(
        'The value is the same. Text that spells a number is that number, so `"2.50"` equals `2.5`. White ' +
          'space around a body is ignored. In the API, give a number of over 15 digits as text.',
      ),
    contains: partSchema.optional().describe('The text has this part, or the list has this item.'),
    notContains: partSchema
      .optional()
      .describe(
        'The text lacks this part, or the list lacks this item. Like `exists: false`, it fails on ' +
          'compressed data that stops early, unless that parses as JSON or XML.',
      ),
    matches: expressionSchema
      .optional()
      .describe('This RE2 pattern is found. RE2 has no look-around or back-references.'),
    atLeast: boundSchema.optional().describe('The value is a number, and no smaller than this.'),
    atMost: boundSchema.optional().describe('The value is a number, and no larger than this.'),
    exists: z
      .boolean()
      .optional()
      .describe(
        'There is a match, or with `false` there is none. Every other comparison fails when nothing matches.',
      ),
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
