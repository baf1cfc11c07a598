import { z } from 'zod';
import { nameSchema } from '../base/fields.js';
import {
  calendarDateSchema,
  readingSchema,
  readOptionsSchema,
  remarkSchema,
  ROW_KINDS,
} from '../importing/outage-file.js';
import { previewSchema } from './change.js';
import { adjustmentSchema } from './outage.js';
import { periodSchema } from './period.js';

export const importQuerySchema = readOptionsSchema.extend({
  from: calendarDateSchema.describe("The first day that the file covers, in the SLA's zone"),
  to: calendarDateSchema.describe(
    'The last day that it covers. Between the two, time that it does not mention is up.',
  ),
  name: nameSchema
    .optional()
    .describe("The file's name, for the list of imports, revisions and the audit trail"),
});

/** A preview proposes the days that it is not given. */
export const previewQuerySchema = importQuerySchema.partial({ from: true, to: true });
export type ImportQuery = z.output<typeof previewQuerySchema>;

const headers = z.array(z.string());

export const importResultSchema = z.object({
  format: z.string().describe('Such as "CSV" or "Statuspage".'),
  columns: z
    .object({
      start: headers,
      end: headers,
      duration: headers,
      kind: headers,
      title: headers,
      affected: headers.optional(),
    })
    .describe('The headers that were used for each purpose.'),
  reading: readingSchema,
  timezone: z.string().describe("The SLA's."),
  from: z.iso.date(),
  to: z.iso.date(),
  counts: z.object({
    outage: z.number(),
    maintenance: z.number(),
    unknown: z.number(),
    skipped: z.number().describe('Rows that say "up" or are ignored, and rows that `only` left out.'),
    outside: z.number().describe('Rows that lie before `from`, after `to` or in the future.'),
  }),
  added: z.number().describe('Rows that were not there already.'),
  updated: z.number().describe('Rows that were there, and get another affected share.'),
  warnings: z.array(remarkSchema),
  sample: z
    .array(
      z.object({
        line: z.number(),
        kind: z.enum(ROW_KINDS),
        start: z.iso.datetime(),
        end: z.iso.datetime().nullable(),
        title: z.string(),
        affected: z.number().optional().describe('In percent. Only if the file has shares.'),
      }),
    )
    .describe('The first rows, as they were understood.'),
  periods: z
    .array(z.object({ before: periodSchema.nullable(), after: periodSchema }))
    .describe('Oldest first. `before` is null for a period that had no record.'),
  contracts: previewSchema.shape.contracts,
});
export type ImportResult = z.output<typeof importResultSchema>;

export const importSchema = z.object({
  id: z.number(),
  name: z.string().nullable(),
  start: z.iso.datetime().describe('It covers the time from here to `end`.'),
  end: z.iso.datetime(),
  rows: z.number().describe('Its distinct outages, maintenance windows and spans of unknown time.'),
  ...adjustmentSchema.pick({ author: true, createdAt: true, withdrawn: true }).shape,
});
export type ImportView = z.output<typeof importSchema>;
