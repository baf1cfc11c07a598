import { z } from 'zod';
import { nameSchema } from '../base/fields.js';

/** The two sides of an SLA, as its statements name them. */
export const partiesSchema = z.strictObject({
  supplier: nameSchema.optional().describe('Who makes the promise.'),
  customer: nameSchema.optional().describe('To whom it is made.'),
});
export type Parties = z.output<typeof partiesSchema>;
