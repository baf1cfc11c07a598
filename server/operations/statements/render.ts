import type { StatementFormat } from '../../model/api/statement.js';
import type { Logo } from '../../model/api/logo.js';
import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { renderStatement, type StatementFile } from '../../reports/render-statement.js';
import type { Context } from '../context.js';
import { readStatement } from '../ledger/read-statement.js';
import { SideThread } from '../../runtime/side-thread.js';
import { loadLogo } from '../../store/services/logo.js';
import type { PdfJob } from './pdf-thread.js';

const pdfThread = new SideThread<PdfJob, StatementFile | number>({
  path: 'dist/server/operations/statements/pdf-thread.js',
  limitMs: MINUTE_MS,
  heapMegabytes: 512,
  idleMs: 30 * SECOND_MS,
});

export interface WantedStatement {
  key: string;
  contract?: string;
  /** Such as "2026-03", or "current". */
  periodId: string;
  /** The default is the newest. */
  revision?: number;
  format: StatementFormat;
  /** Leaves out that there are later revisions, which the other side of the contract has not been sent. */
  asSent?: boolean;
}

export async function renderServiceStatement(
  context: Context,
  { key, contract, periodId, revision, format, asSent }: WantedStatement,
): Promise<StatementFile> {
  const statement = await readStatement(context, { key, contract }, periodId, revision);
  if (asSent) statement.revisions = statement.revisions.filter((one) => one.revision <= revision!);
  const logo = await loadLogo(context.db);
  if (format !== 'pdf') return renderStatement(statement, format, logo);
  const file = (await pdfThread.run({ statement, logo })) as StatementFile;
  // Between threads, a Buffer becomes plain bytes.
  return { ...file, content: Buffer.from(file.content) };
}

/** Gives its longer side in pixels, and fails if it cannot be drawn. */
export function tryLogo(logo: Logo): Promise<number> {
  return pdfThread.run({ logo }) as Promise<number>;
}
