// The thread of load-sheet.ts.
import { type ContractSheet, readContracts } from '../../importers/contracts/read-contracts.js';
import { Refusal } from '../../importers/outages/remarks.js';
import type { SheetQuery } from '../../model/api/contract.js';
import type { Remark } from '../../model/importing/outage-file.js';
import { answerJobs } from '../../runtime/side-thread.js';

export interface Job {
  bytes: Uint8Array;
  options: SheetQuery;
}

export type Answer = ContractSheet | { refusal: Remark };

answerJobs<Job, Answer>(({ bytes, options }) =>
  readContracts(Buffer.from(bytes), options).catch((error: unknown) => {
    if (error instanceof Refusal) return { refusal: error.remark };
    throw error;
  }),
);
