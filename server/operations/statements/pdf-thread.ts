// The thread of render.ts.
import type { Logo } from '../../model/api/logo.js';
import type { Statement } from '../../model/sla/statement.js';
import { tryLogo } from '../../reports/pdf/logo.js';
import { renderStatement, type StatementFile } from '../../reports/render-statement.js';
import { answerJobs } from '../../runtime/side-thread.js';

/** Without a statement, the logo is tried alone. */
export interface PdfJob {
  statement?: Statement;
  logo?: Logo;
}

answerJobs<PdfJob, StatementFile | number>(({ statement, logo }) =>
  statement ? renderStatement(statement, 'pdf', logo) : tryLogo(logo!),
);
