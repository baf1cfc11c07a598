import { z } from 'zod';
import { field, secret } from '../../base/marks.js';
import type { AuthSpec } from './spec.js';

const wordSchema = z
  .string()
  .min(1)
  .max(8192)
  .regex(/^[!-~]*$/, 'Use ASCII with no spaces. Look for a line break at its end.');

function scopePart(example: string): z.ZodString {
  return field(z.string().min(1).max(100), { placeholder: example }).regex(
    /^[\w.-]*$/,
    `Use letters, digits and hyphens, such as "${example}".`,
  );
}

export const aws = {
  label: 'AWS Signature Version 4',
  schema: z
    .strictObject({
      accessKeyId: field(wordSchema, { secret: 'variables', label: 'Access key ID' }).describe(
        'The ID of the access key.',
      ),
      secretAccessKey: secret(wordSchema).describe('The secret of the access key.'),
      sessionToken: secret(wordSchema, { hint: 'Only for temporary credentials.' })
        .describe('The token that comes with temporary credentials.')
        .optional(),
      region: scopePart('eu-central-1').describe('The region to sign for, such as `eu-central-1`.'),
      service: scopePart('execute-api').describe('The service to sign for, such as `execute-api` or `s3`.'),
    })
    .describe('Signs each request by AWS Signature Version 4.'),
} satisfies AuthSpec;
