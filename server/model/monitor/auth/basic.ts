import { z } from 'zod';
import { field, secret } from '../../base/marks.js';
import type { AuthSpec } from './spec.js';

export const basic = {
  label: 'Username and password',
  schema: z
    .strictObject({
      username: field(z.string(), { secret: 'variables' })
        .max(1000)
        .regex(/^[^:\p{Cc}]*$/u, 'A username cannot have a colon or a line break.')
        .describe('It cannot contain a colon.'),
      password: secret(z.string().max(4000)).describe('The user’s password.'),
    })
    .describe('Signs in with a username and a password.'),
} satisfies AuthSpec;
