import { z } from 'zod';

export const troubleSchema = z.object({
  code: z.enum([
    'database',
    'disk',
    'low-disk',
    'recording',
    'descriptors',
    'stalled',
    'clock',
    'behind',
    'secrets',
    'alerts',
    'closing',
    'stopped',
    'hung',
    'outbox',
  ]),
  message: z.string(),
});

export const healthSchema = z.object({
  /** `fail` means that nothing is being recorded. */
  status: z.enum(['pass', 'warn', 'fail']),
  /** What is wrong. Left out when nothing is. */
  troubles: z.array(troubleSchema).optional(),
});

export type Trouble = z.output<typeof troubleSchema>;
export type TroubleCode = Trouble['code'];
export type Health = z.output<typeof healthSchema>;
