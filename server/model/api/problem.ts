import { z } from 'zod';

const fieldErrorSchema = z.object({
  field: z.string().describe('Such as "monitors[0].url".'),
  path: z.array(z.union([z.string(), z.int()])).describe('The same, step by step.'),
  pointer: z.string().optional().describe('The same as a JSON Pointer, for a field of the body.'),
  detail: z.string().describe('How to mend it.'),
  choices: z
    .array(z.string())
    .optional()
    .describe('For an outage file: its sheets if the field is `sheet`, else its headers.'),
});

/** RFC 9457 */
export const problemSchema = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  errors: z.array(fieldErrorSchema).optional(),
});

export type FieldError = z.output<typeof fieldErrorSchema>;
export type ProblemDocument = z.output<typeof problemSchema>;
