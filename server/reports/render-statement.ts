import { importLate } from '../runtime/import-late.js';
import type { Logo } from '../model/api/logo.js';
import type { StatementFormat } from '../model/api/statement.js';
import type { Statement } from '../model/sla/statement.js';
import { statementCsv } from './csv.js';
import { statementHtml } from './html.js';
import { outlineOf } from './outline.js';

const loadPdf = importLate(() => import('./pdf/statement.js'));

interface Renderer {
  type: string;
  render(statement: Statement, logo?: Logo): string | Promise<Buffer>;
}

export const RENDERERS: Record<StatementFormat, Renderer> = {
  pdf: {
    type: 'application/pdf',
    render: async (statement, logo) => (await loadPdf()).statementPdf({ ...outlineOf(statement), logo }),
  },
  csv: { type: 'text/csv; charset=utf-8', render: statementCsv },
  html: {
    type: 'text/html; charset=utf-8',
    render: (statement, logo) => statementHtml({ ...outlineOf(statement), logo }),
  },
  json: { type: 'application/json', render: (statement) => JSON.stringify(statement, null, 2) },
};

export interface StatementFile {
  /** Such as "shop-2026-03-statement.pdf", or "shop-2026-03-statement-r2.pdf" for a later revision. */
  name: string;
  type: string;
  content: Buffer;
}

export async function renderStatement(
  statement: Statement,
  format: StatementFormat,
  logo?: Logo,
): Promise<StatementFile> {
  const { service, contract, period } = statement;
  const revision = (period.revision ?? 1) > 1 ? `-r${period.revision}` : '';
  return {
    name: `${service.key}${contract ? `-${contract.key}` : ''}-${period.id}-statement${revision}.${format}`,
    type: RENDERERS[format].type,
    content: Buffer.from(await RENDERERS[format].render(statement, logo)),
  };
}
