import { secret } from '../../base/marks.js';
import { headerValueSchema } from '../http-fields.js';
import type { AuthSpec } from './spec.js';

export const bearer = {
  label: 'A token (Bearer)',
  schema: secret(headerValueSchema.min(1), { label: 'Token' }).describe(
    'A token to send as `Authorization: Bearer`.',
  ),
} satisfies AuthSpec;
