import type { z } from 'zod';

/** A way to sign in, written `auth: { NAME: … }`. What it does to a request is in probe/auth/. */
export interface AuthSpec {
  label: string;
  schema: z.ZodType;
}
