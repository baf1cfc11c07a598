import { z } from 'zod';

export const STATEMENT_FORMATS = ['pdf', 'csv', 'html', 'json'] as const;
export type StatementFormat = (typeof STATEMENT_FORMATS)[number];

export const statementQuerySchema = z.object({
  revision: z.coerce.number().int().min(1).max(1e6).optional().describe('The default is the newest.'),
});
