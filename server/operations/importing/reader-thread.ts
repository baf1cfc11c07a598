// The thread of read-off-thread.ts.
import { readHistory } from '../../importers/outages/read-history.js';
import { Refusal } from '../../importers/outages/remarks.js';
import type { OutageFile, ReadOptions, Remark } from '../../model/importing/outage-file.js';
import { answerJobs } from '../../runtime/side-thread.js';

const ROWS_IN_A_BATCH = 5000;

export interface Job {
  bytes: Uint8Array;
  options: ReadOptions & { timezone: string };
}

/** Rows travel as batches of JSON, which the other side can take in a little at a time. */
export type Answer =
  { history: Omit<OutageFile, 'rows'>; batches: string[] } | { refusal: Remark; headers: string[] };

answerJobs<Job, Answer>(async ({ bytes, options }) => {
  try {
    const { rows, ...history } = await readHistory(
      Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      options,
    );
    const batches = Array.from({ length: Math.ceil(rows.length / ROWS_IN_A_BATCH) }, (_, at) =>
      JSON.stringify(rows.slice(at * ROWS_IN_A_BATCH, (at + 1) * ROWS_IN_A_BATCH)),
    );
    return { history, batches };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.remark, headers: error.headers };
    throw error;
  }
});
