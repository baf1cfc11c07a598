import { z } from 'zod';
import { nameSchema } from '../base/fields.js';
import { DATE_ORDERS } from '../importing/outage-file.js';
import { contractSchema } from '../service/contract.js';
import { previewSchema } from './change.js';
import { periodSchema } from './period.js';

export const contractViewSchema = z.object({
  key: z.string(),
  name: z.string(),
  source: z.enum(['file', 'api']),
  editable: z.boolean().describe('False while the config file sets it, or it or its service is archived.'),
  archived: z.boolean(),
  settings: contractSchema,
  period: periodSchema.nullable().describe('The open period. Null if that lies outside its dates.'),
});
export type ContractView = z.output<typeof contractViewSchema>;

/** In the order of their keys. */
export const contractListSchema = z.object({
  contracts: z.array(contractViewSchema),
  next: z.string().nullable(),
});
export type ContractList = z.output<typeof contractListSchema>;

export const contractFilterSchema = z.object({
  search: z.string().max(200).optional().describe('Words that the key or name must contain.'),
  archived: z.enum(['true', 'false']).default('false').describe('"true" lists only archived contracts.'),
});
export type ContractFilter = z.output<typeof contractFilterSchema>;

export const MAX_SHEET_MEGABYTES = 10;

export const sheetQuerySchema = z.strictObject({
  dateOrder: z.enum(DATE_ORDERS).optional().describe('The order of day, month and year in 03/06/26'),
  encoding: nameSchema
    .optional()
    .describe('The code page of a file that is not Unicode, such as windows-1251'),
  sheet: nameSchema.optional().describe('The sheet of a workbook'),
});
export type SheetQuery = z.output<typeof sheetQuerySchema>;

export const sheetResultSchema = z.object({
  added: z.number(),
  changed: z.number().describe('Contracts whose key was known, and that the sheet changes or restores.'),
  unchanged: z.number(),
  warnings: z.array(z.string()).describe('What was assumed, and the columns that were left out.'),
  sample: z
    .array(z.object({ line: z.number(), isNew: z.boolean(), settings: contractSchema }))
    .describe('The first rows that add or change a contract, as they were understood.'),
  contracts: previewSchema.shape.contracts.describe('Only in a preview: what it does to their figures.'),
});
export type SheetResult = z.output<typeof sheetResultSchema>;

export const sendingSchema = z.object({
  period: z.string().describe('Its id.'),
  revision: z.number(),
  recipients: z.array(z.string()),
  author: z.string(),
  at: z.iso.datetime().describe('When it was put into the outbox.'),
});
export type Sending = z.output<typeof sendingSchema>;
