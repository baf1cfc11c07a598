import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { Refusal } from '../../importers/outages/remarks.js';
import { codeOf } from '../../model/base/errors.js';
import type { OutageFile, OutageFileRow } from '../../model/importing/outage-file.js';
import { SECOND_MS } from '../../model/base/time.js';
import { SideThread } from '../../runtime/side-thread.js';
import type { Answer, Job } from './reader-thread.js';

const MAX_READ_SECONDS = 60;
const MAX_HEAP_MEGABYTES = 1024;

const LIMITS_BY_CODE: Record<string, string> = {
  ABORT_ERR: `${MAX_READ_SECONDS} seconds`,
  ERR_WORKER_OUT_OF_MEMORY: `${MAX_HEAP_MEGABYTES} MB of memory`,
};

const thread = new SideThread<Job, Answer>({
  path: 'dist/server/operations/importing/reader-thread.js',
  limitMs: MAX_READ_SECONDS * SECOND_MS,
  heapMegabytes: MAX_HEAP_MEGABYTES,
  idleMs: 10 * SECOND_MS,
});

/** `readHistory`, without holding up checks. */
export async function readOffThread(job: Job): Promise<OutageFile> {
  const answer = await thread.run(job).catch((error: unknown) => {
    const limit = LIMITS_BY_CODE[codeOf(error) ?? ''];
    throw limit
      ? new Refusal(null, `Reading the file takes more than the limit of ${limit}. Split it.`)
      : error;
  });
  if ('refusal' in answer) {
    const { line, message, settledBy } = answer.refusal;
    throw Object.assign(new Refusal(line, message, settledBy), { headers: answer.headers });
  }
  const rows: OutageFileRow[] = [];
  for (const batch of answer.batches) {
    rows.push(...(JSON.parse(batch) as OutageFileRow[]));
    await yieldToChecks();
  }
  return { ...answer.history, rows };
}
