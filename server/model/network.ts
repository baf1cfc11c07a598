import { z } from 'zod';

export const networkSchema = z.strictObject({
  deny: z.array(z.string()).default([]),
  canary: z.string().optional(),
});

export type NetworkRules = z.output<typeof networkSchema>;
