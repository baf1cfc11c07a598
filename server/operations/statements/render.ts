import type { StatementFormat } from '../../model/api/statement.js';
import { renderStatement, type StatementFile } from '../../reports/render-statement.js';
import type { Context } from '../context.js';
import { readStatement } from '../ledger/read-statement.js';

interface WantedStatement {
  key: string;
  /** Such as "2026-03", or "current". */
  periodId: string;
  /** The default is the newest. */
  revision?: number;
  format: StatementFormat;
}

export async function renderServiceStatement(
  context: Context,
  { key, periodId, revision, format }: WantedStatement,
): Promise<StatementFile> {
  return renderStatement(await readStatement(context, key, periodId, revision), format);
}
