// The thread of render.ts.
import type { Statement } from '../../model/statement.js';
import { renderStatement } from '../../reports/render-statement.js';
import { answerJobs } from '../side-thread.js';

answerJobs((statement: Statement) => renderStatement(statement, 'pdf'));
