import { z } from 'zod';
import { nameSchema } from '../../base/fields.js';
import { field } from '../../base/marks.js';
import { SUBJECTS, subjectFields } from '../assertion.js';
import { exchangeSchema } from '../exchange.js';
import { SAVED_NAME } from '../../base/placeholders.js';

export const MAX_STEPS = 20;
const MAX_SAVED_NAMES = 10;
const MAX_URL_CHARACTERS = 4000;

const sourceSchema = z
  .strictObject(subjectFields)
  .refine(
    (source) => SUBJECTS.filter((name) => source[name] !== undefined).length <= 1,
    `Give only one of: ${SUBJECTS.join(', ')}.`,
  );

const saveSchema = field(z.record(z.string(), sourceSchema), { secret: 'variables' }).superRefine(
  (save, context) => {
    const names = Object.keys(save);
    if (names.length > MAX_SAVED_NAMES) context.addIssue(`Save at most ${MAX_SAVED_NAMES} values in a step.`);
    const message = 'Start the name with a letter, and use only letters, digits, _ and -.';
    for (const name of names.filter((one) => !SAVED_NAME.test(one)))
      context.addIssue({ code: 'custom', path: [name], message });
  },
);

const stepSchema = z.strictObject({
  name: nameSchema.optional().describe('What results and alerts call the step, beside its number.'),
  url: field(z.string().max(MAX_URL_CHARACTERS), { secret: 'link' })
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'Remove the line break or control character from it.')
    .optional()
    .describe('A path or a whole address, resolved against the monitor’s `url`, which is also the default.'),
  ...exchangeSchema.shape,
  save: saveSchema
    .optional()
    .describe(
      `Up to ${MAX_SAVED_NAMES} values to keep for later steps, by name, each of at most 16,000 characters. ` +
        'Each has a subject as in an assertion, or `{}` for the body’s text. The step must have one variant.',
    ),
});

export const stepsSchema = field(z.array(stepSchema).min(1).max(MAX_STEPS), {
  separate: true,
  sharesSecrets: true,
});

export type Step = z.output<typeof stepSchema>;
export type Sources = z.output<typeof saveSchema>;

/** "Step 2 (Basket)" */
export function stepLabel({ name }: Pick<Step, 'name'>, index: number): string {
  return `Step ${index + 1}${name ? ` (${name})` : ''}`;
}
