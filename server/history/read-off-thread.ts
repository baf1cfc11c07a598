import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../config/package-path.js';
import { codeOf } from '../model/errors.js';
import type { History, ReadOptions, Remark } from '../model/history.js';
import { SECOND_MS } from '../model/time.js';

const MAX_READ_SECONDS = 60;
const MAX_HEAP_MEGABYTES = 1024;

export interface Job {
  bytes: Uint8Array;
  options: ReadOptions & { timezone: string };
}

export type Answer = { history: History } | { refusal: Remark };

const LIMITS_BY_CODE: Record<string, string> = {
  ABORT_ERR: `${MAX_READ_SECONDS} seconds`,
  ERR_WORKER_OUT_OF_MEMORY: `${MAX_HEAP_MEGABYTES} MB of memory`,
};

async function run(job: Job): Promise<Answer> {
  const worker = new Worker(packagePath('dist/server/history/worker.js'), {
    workerData: job,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MEGABYTES },
  });
  try {
    const [answer] = await once(worker, 'message', {
      signal: AbortSignal.timeout(MAX_READ_SECONDS * SECOND_MS),
    });
    return answer;
  } catch (error) {
    const limit = LIMITS_BY_CODE[codeOf(error) ?? ''];
    if (!limit) throw error;
    return {
      refusal: { line: null, message: `Reading the file takes more than the limit of ${limit}. Split it.` },
    };
  } finally {
    await worker.terminate();
  }
}

let lastInLine: Promise<unknown> = Promise.resolve();

/** Reads an upload without holding up checks. Uploads take turns, so that their memory does not add up. */
export function readOffThread(job: Job): Promise<Answer> {
  const answer = lastInLine.then(() => run(job));
  // The queue keeps neither a failure nor a large answer.
  lastInLine = answer.then(
    () => null,
    () => null,
  );
  return answer;
}
