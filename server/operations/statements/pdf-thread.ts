// The thread of render.ts.
import type { Statement } from '../../model/sla/statement.js';
import { renderStatement } from '../../reports/render-statement.js';
import { answerJobs } from '../../runtime/side-thread.js';

answerJobs((statement: Statement) => renderStatement(statement, 'pdf'));
