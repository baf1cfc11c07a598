import { z } from 'zod';
import { field, secret } from '../../base/marks.js';
import type { AuthSpec } from './spec.js';

const keySchema = z.string().min(1).max(4000);

export const hmac = {
  label: 'A signature (HMAC, RFC 9421)',
  schema: z
    .strictObject({
      keyId: field(z.string().min(1).max(500), { secret: 'variables', label: 'Key ID' })
        .regex(/^[ -~]*$/, 'Use one line of ASCII text.')
        .describe('The name by which the server knows the key.'),
      secret: secret(keySchema, { hint: 'Give this, or the secret in Base64.' })
        .describe('The key, as text. Its UTF-8 bytes are used.')
        .optional(),
      secretBase64: secret(keySchema, { label: 'Secret in Base64', hint: 'For a key that is not text.' })
        // Asterisks stand for a stored key.
        .regex(/^(\*{8}|\s*([\w+/-]\s*){2,}(=\s*){0,2})$/, 'Give the key in Base64, such as "c2VjcmV0".')
        .describe('The key in Base64, in place of `secret`.')
        .optional(),
    })
    .refine((key) => (key.secret === undefined) !== (key.secretBase64 === undefined), {
      path: ['secret'],
      error: 'Give either secret or secretBase64.',
    })
    .describe('Signs each request by RFC 9421, with hmac-sha256.'),
} satisfies AuthSpec;
