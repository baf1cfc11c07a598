import { z } from 'zod';
import type { Instant } from '../base/time.js';

export const statusSchema = z.enum(['up', 'down', 'unknown']);
export type Status = z.output<typeof statusSchema>;

/** Why a check is not up. `blocked` and `local` make it unknown; every other reason makes it down. */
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
]);
export type Reason = z.output<typeof reasonSchema>;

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
}
