// What the readers of outage files take and give.
import { z } from 'zod';
import type { Instant, Span } from '../base/time.js';

export const MAX_HISTORY_MEGABYTES = 50;

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const DURATION_UNITS = ['ms', 's', 'm', 'h', 'd'] as const;
const AFFECTED_UNITS = ['percent', 'fraction'] as const;
const DECIMAL_MARKS = ['point', 'comma'] as const;
export const ROW_KINDS = ['outage', 'maintenance', 'unknown'] as const;
/** What a status word can be taken for. In a log, an ignored row leaves the status as it was. */
export const MEANINGS = [...ROW_KINDS, 'up', 'ignored'] as const;
/** A row has its own start and end, or is an event whose status lasts until the next one. */
const LAYOUTS = ['intervals', 'events'] as const;
export type RowKind = (typeof ROW_KINDS)[number];
export type Meaning = (typeof MEANINGS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A whole day in the SLA's zone. */
export const calendarDateSchema = z.iso
  .date({ error: 'Give a date that exists, such as 2026-03-01.', abort: true })
  .refine((date) => date >= '1970' && date < '2200', 'Give a date from 1970 to 2199.');

const label = z.string().min(1).max(200);
const filter = z
  .string()
  .max(1000)
  .regex(/^[^=]+=/, 'Give a column and its values, such as "impact=major,critical".');
const statusMeaning = z
  .string()
  .max(1000)
  .regex(
    new RegExp(`^.+=(${MEANINGS.join('|')})$`),
    `Give a word and its meaning, such as "Degraded=up". The meanings are ${MEANINGS.join(', ')}.`,
  );

/** Each is a query parameter of the API and, in kebab case, a flag of `nines report`. */
export const readOptionsSchema = z.strictObject({
  only: z
    .union([filter, z.array(filter).max(20)])
    .optional()
    .describe('Keep only the rows with one of these values in a column, such as impact=major,critical'),
  status: z
    .union([statusMeaning, z.array(statusMeaning).max(100)])
    .optional()
    .describe(`What a status word means, such as Degraded=up: ${MEANINGS.join(', ')}`),
  layout: z.enum(LAYOUTS).optional().describe('Whether a row has its own end, or lasts until the next row'),
  dateOrder: z.enum(DATE_ORDERS).optional().describe('The order of day, month and year in 03/06/25'),
  durationUnit: z.enum(DURATION_UNITS).optional().describe('The unit of durations that name none'),
  decimal: z.enum(DECIMAL_MARKS).optional().describe('The decimal mark, for numbers such as 1,500'),
  fileTimezone: label.optional().describe("The zone of the file's times, if it is not the SLA's"),
  encoding: label.optional().describe('The code page of a file that is not Unicode, such as windows-1251'),
  sheet: label.optional().describe('The sheet of a workbook, or the list of a JSON file'),
  startColumn: label.optional().describe('The header of the column with the starts'),
  endColumn: label.optional().describe('The header of the column with the ends'),
  durationColumn: label.optional().describe('The header of the column with the durations'),
  statusColumn: label.optional().describe('The header of the column with the status words'),
  affectedColumn: label.optional().describe('The header of the column with the affected shares, or none'),
  affectedUnit: z.enum(AFFECTED_UNITS).optional().describe('Whether a share of 0.5 is 0.5% or a half'),
});
export type ReadOptions = z.output<typeof readOptionsSchema>;
export type ReadOption = keyof ReadOptions;

/** Something to tell the user about a file: why it is refused, or what was assumed. */
export const remarkSchema = z.object({
  line: z.number().nullable(),
  message: z.string(),
  /** The option that settles it, with values to choose from or to take as examples. */
  settledBy: z.object({ option: readOptionsSchema.keyof(), values: z.array(z.string()) }).optional(),
});
export type Remark = z.output<typeof remarkSchema>;

const statusWordSchema = z.object({
  column: z.string(),
  word: z.string(),
  meaning: z.enum(MEANINGS),
  basis: z.enum(['known', 'assumed', 'stated']).describe('`stated` if the option `status` gave the meaning.'),
  rows: z.number(),
});
export type StatusWord = z.output<typeof statusWordSchema>;

export const readingSchema = z.object({
  layout: z.enum(LAYOUTS),
  rows: z
    .object({ counted: z.number(), up: z.number(), ignored: z.number(), filtered: z.number() })
    .describe('Each row of the file is in one of these. `filtered` are those that `only` left out.'),
  statuses: z.array(statusWordSchema).describe('The status words of the rows that were kept.'),
  assumedZone: z.string().nullable().describe('The zone in which times that name none were read.'),
  headers: z
    .array(z.object({ name: z.string(), values: z.array(z.string()) }))
    .describe('Every column, with the values that `only` can choose from, unless they are too many.'),
});
export type Reading = z.output<typeof readingSchema>;

export interface OutageFileRow {
  line: number;
  kind: RowKind;
  start: Instant;
  /** Null while it is still going on. */
  end: Instant | null;
  title: string;
  /** In percent. Only for an outage, and only if the file has shares. */
  affected?: number;
}

export interface OutageFile {
  /** Such as "CSV" or "Statuspage". */
  format: string;
  /** The headers that were used for each purpose. */
  columns: Record<'start' | 'end' | 'duration' | 'kind' | 'title', string[]> & { affected?: string[] };
  rows: OutageFileRow[];
  /** Rows that say "up" or are ignored, and rows that `only` left out. */
  skippedRows: number;
  /** From the first time that the file mentions to the last, in skipped rows too. Null if it has no rows. */
  extent: Span | null;
  reading: Reading;
  warnings: Remark[];
  /** Why a column that looks like affected shares was left alone. Terms that use shares must refuse the file for it. */
  shareProblem?: Remark;
}
