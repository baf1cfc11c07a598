// Schemas of small fields that several inputs share.
import { z } from 'zod';

export const keySchema = z
  .string()
  .max(63)
  .regex(/^[a-z0-9-]+$/, 'Use lower-case letters, digits and hyphens, such as "shop-api".');

/** Text for one line of a page or a mail's subject. */
export const nameSchema = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), 'Use one line of text, with no control characters.');

/** Plain text of several lines. */
export function proseSchema(maxCharacters: number, whenEmpty: string): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, whenEmpty)
    .max(maxCharacters)
    .refine((text) => !/(?![\t\n\r])[\p{Cc}\p{Cs}]/u.test(text), 'Remove the control characters.');
}

export const emailSchema = z
  .email({ pattern: z.regexes.html5Email, error: 'Give one mail address, such as "ops@example.com".' })
  .max(254);

/** Addresses are compared in lower case, and phones like to add a space after one. */
export const lowerCaseEmailSchema = z.string().trim().toLowerCase().pipe(emailSchema);

export const targetSchema = z
  .number()
  .gt(0, 'Give a percentage above 0 and below 100, such as 99.9.')
  .lt(100, 'Give a percentage above 0 and below 100, such as 99.9.');

export const creditsSchema = z
  .array(
    z.strictObject({
      below: z.number().gt(0).max(100).describe('The tier applies when availability is below this.'),
      percent: z.number().min(0).max(100).describe('The share of the fee that is owed.'),
    }),
  )
  .max(20);

export const feeSchema = z.strictObject({
  amount: z.number().min(0).max(1e12).describe('The price of one period.'),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'Give a three-letter currency code, such as "EUR".')
    .describe('A three-letter code, such as `EUR`.'),
});

/** Refuses a list in which two entries have the same key. */
export function keysAreUnique(entries: { key: string }[], context: z.RefinementCtx): void {
  const seen = new Set<string>();
  entries.forEach(({ key }, index) => {
    if (seen.has(key)) {
      context.addIssue({
        code: 'custom',
        path: [index, 'key'],
        message: 'An earlier entry has that key. Choose another.',
      });
    }
    seen.add(key);
  });
}
