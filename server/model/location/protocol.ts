// What an agent and its server say to each other. Each side ignores fields that it does not know, so adding one is
// no new version. Any other change is, and the server must then go on reading the earlier ones.
import { z } from 'zod';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../base/time.js';
import { findingSchema, reasonSchema, statusSchema, variantResultSchema } from '../monitor/check.js';
import { MAX_READINGS, readingSchema } from '../monitor/error-rates.js';
import { networkSchema } from '../monitor/network.js';

export const PROTOCOL_VERSION = 1;
export const AGENT_PATH = '/api/v1/agent';
/** For how long an agent keeps a result that it cannot deliver. */
export const SPOOL_MS = DAY_MS;
export const MAX_UPLOAD_RESULTS = 2000;
export const MAX_FINDINGS = 100;

/** In milliseconds since 1970, by the server's clock. */
const instantSchema = z.int().min(0).max(Date.UTC(9999, 0));
const lengthMsSchema = z.number().min(0).max(DAY_MS);
const idSchema = z.int32().min(1);
const nowSchema = instantSchema.describe("The server's clock, by which the agent sets its own.");

const cadenceFields = {
  intervalMs: z.int().min(SECOND_MS).max(DAY_MS),
  timeoutMs: z
    .int()
    .min(1)
    .max(5 * MINUTE_MS),
};

export const protocolQuerySchema = z.object({
  protocol: z.coerce.number().int().min(1).describe('The version of this protocol that the agent speaks.'),
});

export const rosterQuerySchema = protocolQuerySchema.extend({
  stamp: z.string().max(100).optional().describe('That of the monitors which the agent holds.'),
});

const agentMonitorSchema = z.object({
  id: idSchema,
  ...cadenceFields,
  settings: z.unknown().describe('As in nines.yaml, with its secrets. Null if they cannot be opened.'),
  hidden: z.array(z.string()).describe('Further texts that its results must not repeat.'),
});

export const rosterSchema = z.object({
  now: nowSchema,
  location: z.object({ key: z.string().regex(/^[a-z0-9-]+$/), createdAt: instantSchema }),
  stamp: z.string(),
  deny: networkSchema.shape.deny,
  monitors: z.array(agentMonitorSchema).nullable().describe('Null if the stamp is still the same.'),
});

const resultSchema = z
  .object({
    startedAt: instantSchema,
    durationMs: lengthMsSchema,
    status: statusSchema,
    reason: reasonSchema.nullable(),
    message: z.string().max(2000),
    findings: z.array(findingSchema).max(MAX_FINDINGS),
    variants: z.array(variantResultSchema).max(1000),
    certificateExpiresAt: z.number().min(-1e13).max(3e14).nullable(),
    readings: z.array(readingSchema).max(MAX_READINGS).optional(),
  })
  .refine(({ status, reason }) => (status === 'up') === (reason === null), 'Only a pass has no reason.');

/** A stretch in which one location saw one status, as far as it is known. */
const runSchema = z.object({
  status: statusSchema,
  start: instantSchema,
  lookedAt: instantSchema.describe('Since when a check had been in flight at its start.'),
  lastSeenAt: instantSchema,
  lastDurationMs: lengthMsSchema,
  ...cadenceFields,
});

const agentResultSchema = z.object({
  monitorId: idSchema,
  check: resultSchema,
  repeat: resultSchema.optional(),
  audited: z.boolean().optional(),
  run: runSchema.nullable().describe('The stretch that this result extends or begins. Null if neither.'),
});

export const uploadSchema = z.object({ results: z.array(agentResultSchema).max(MAX_UPLOAD_RESULTS) });

const unreadSchema = z.object({
  monitorId: idSchema,
  spans: z.array(z.object({ start: instantSchema, end: instantSchema })),
});

export const receiptSchema = z.object({
  now: nowSchema,
  refused: z
    .array(z.object({ index: z.int(), because: z.string() }))
    .describe('The results that were not recorded. Sending them again does not help.'),
  unread: z
    .array(unreadSchema)
    .optional()
    .describe('The minutes of error rates that the next checks should read back.'),
});

export type AgentMonitor = z.output<typeof agentMonitorSchema>;
export type Roster = z.output<typeof rosterSchema>;
export type Run = z.output<typeof runSchema>;
export type AgentResult = z.output<typeof agentResultSchema>;
export type Unread = z.output<typeof unreadSchema>;
export type Receipt = z.output<typeof receiptSchema>;
