import { z } from 'zod';
import type { Instant } from '../base/time.js';
import type { Reading } from './error-rates.js';

export const statusSchema = z.enum(['up', 'down', 'unknown']);
export type Status = z.output<typeof statusSchema>;

/** Why a check is not up. */
export const reasonSchema = z.enum([
  'dns',
  'refused',
  'connection',
  'tls',
  'timeout',
  'redirect',
  'status',
  'media-type',
  'language',
  'too-large',
  'malformed',
  'health',
  'assertion',
  'slow',
  'late',
  'blocked',
  'local',
  'auth',
  'credentials',
  'errors',
  'no-data',
]);
export type Reason = z.output<typeof reasonSchema>;

/** These are trouble in Nines or in its sources, and nobody's downtime. */
const UNKNOWN_REASONS: Reason[] = ['blocked', 'local', 'credentials', 'no-data'];

export function statusFor(reason: Reason | null): Status {
  if (reason === null) return 'up';
  return UNKNOWN_REASONS.includes(reason) ? 'unknown' : 'down';
}

export const findingSchema = z.object({ code: z.string(), message: z.string() });
export type Finding = z.output<typeof findingSchema>;

export const timingsSchema = z.object({
  dnsMs: z.number(),
  connectMs: z.number(),
  tlsMs: z.number(),
  firstByteMs: z.number(),
  bodyMs: z.number(),
});
export type Timings = z.output<typeof timingsSchema>;

/** What a failed variant asked and what came back, with secrets removed. */
export const evidenceSchema = z.object({
  request: z.object({ method: z.string(), url: z.string(), headers: z.record(z.string(), z.string()) }),
  response: z
    .object({ status: z.number(), headers: z.record(z.string(), z.string()), bodyStart: z.string() })
    .nullable(),
});
export type Evidence = z.output<typeof evidenceSchema>;

export const variantResultSchema = z.object({
  /** As written in `as`; null for a monitor that takes any type. */
  type: z.string().nullable(),
  language: z.string().nullable(),
  status: statusSchema,
  reason: reasonSchema.nullable(),
  message: z.string(),
  httpStatus: z.number().nullable(),
  durationMs: z.number(),
  timings: timingsSchema.optional(),
  evidence: evidenceSchema.optional(),
  step: z
    .string()
    .optional()
    .describe('In a journey, the step that it belongs to, such as "Step 2 (Basket)".'),
  saved: z.array(z.string()).optional().describe('The names that this step saved.'),
});
export type VariantResult = z.output<typeof variantResultSchema>;

/** The result of one check, of any kind of monitor. Its text holds no secrets. */
export interface CheckResult {
  startedAt: Instant;
  durationMs: number;
  status: Status;
  reason: Reason | null;
  message: string;
  findings: Finding[];
  variants: VariantResult[];
  /** The earliest expiry in any certificate chain that the check saw. */
  certificateExpiresAt: Instant | null;
  /** Error rates, if the check was told which minutes the record lacks. */
  readings?: Reading[];
}
