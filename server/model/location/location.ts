import { z } from 'zod';
import { keysAreUnique, keySchema, nameSchema } from '../base/fields.js';
import { secret } from '../base/marks.js';
import { HOME, MAX_LOCATIONS } from './placement.js';

export const agentTokenSchema = z
  .string()
  .min(32, 'Give a token of 32 characters or more, such as one from "openssl rand -hex 32".')
  .max(500)
  .regex(/^[!-~]*$/, 'Use only ASCII letters, digits and punctuation in a token, with no spaces.');

export const locationInputSchema = z.strictObject({
  key: keySchema
    .refine((key) => key !== HOME, `"${HOME}" is the server itself. Choose another key.`)
    .describe('Monitors name the location by this.'),
  name: nameSchema.optional().describe('What the dashboard calls it. The default is its key.'),
});

const fileLocationSchema = locationInputSchema.extend({
  token: secret(agentTokenSchema).describe(
    'What its agent has in NINES_AGENT_TOKEN: 32 characters or more. Only its hash is stored.',
  ),
});

export type LocationInput = z.output<typeof locationInputSchema>;
export type FileLocation = z.output<typeof fileLocationSchema>;

/** The token is all that says which location an agent is. */
function tokensAreUnique(locations: FileLocation[], context: z.RefinementCtx): void {
  locations.forEach(({ token }, index) => {
    if (locations.findIndex((first) => first.token === token) === index) return;
    const message = 'An earlier location has that token. Give each its own.';
    context.addIssue({ code: 'custom', path: [index, 'token'], message });
  });
}

export const fileLocationsSchema = z
  .array(fileLocationSchema)
  .max(MAX_LOCATIONS)
  .superRefine(keysAreUnique)
  .superRefine(tokensAreUnique)
  .describe('Places besides the server from which monitors can be checked. Each runs `nines agent`.');
