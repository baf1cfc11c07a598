// Reads one upload on a thread of its own. See read-off-thread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { readHistory } from './read-history.js';
import type { Answer, Job } from './read-off-thread.js';
import { Refusal } from './remarks.js';

async function answer({ bytes, options }: Job): Promise<Answer> {
  try {
    return { history: await readHistory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: error.remark };
    throw error;
  }
}

parentPort!.postMessage(await answer(workerData));
