import type { StatementFormat } from '../../model/api/statement.js';
import type { Statement } from '../../model/sla/statement.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { renderStatement, type StatementFile } from '../../reports/render-statement.js';
import type { Context } from '../context.js';
import { readStatement } from '../ledger/read-statement.js';
import { SideThread } from '../../runtime/side-thread.js';

const pdfThread = new SideThread<Statement, StatementFile>({
  path: 'dist/server/operations/statements/pdf-thread.js',
  limitMs: MINUTE_MS,
  heapMegabytes: 512,
  idleMs: 30 * SECOND_MS,
});

interface WantedStatement {
  key: string;
  contract?: string;
  /** Such as "2026-03", or "current". */
  periodId: string;
  /** The default is the newest. */
  revision?: number;
  format: StatementFormat;
}

export async function renderServiceStatement(
  context: Context,
  { key, contract, periodId, revision, format }: WantedStatement,
): Promise<StatementFile> {
  const statement = await readStatement(context, { key, contract }, periodId, revision);
  if (format !== 'pdf') return renderStatement(statement, format);
  const file = await pdfThread.run(statement);
  // Between threads, a Buffer becomes plain bytes.
  return { ...file, content: Buffer.from(file.content) };
}
