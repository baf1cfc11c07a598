// A few threads for parsing that may be slow, so that one answer cannot hold up the other checks.
import { Worker } from 'node:worker_threads';
import { packagePath } from '../../runtime/package-path.js';
import { toDuration } from '../../model/base/duration.js';
import { messageOf } from '../../model/base/errors.js';
import type { ContentTask, ContentVerdict } from './judge.js';

const MAX_THREADS = 4;
/** Large bodies never take every thread. */
const MAX_LARGE_AT_ONCE = 2;
const LARGE_BYTES = 100_000;
const HEAP_MEGABYTES = 512;
/** Another thread costs memory, so it starts only when all have been on one task for this long. */
const PATIENCE_MS = 300;
const START_UP_MS = 700;
const IDLE_MS = 5 * 60_000;

interface Job {
  task: ContentTask;
  finish(verdict: ContentVerdict): void;
}

interface Thread {
  worker: Worker;
  job?: Job;
  busySinceMs: number;
  idleTimer: NodeJS.Timeout;
}

const threads: Thread[] = [];
const waiting = new Set<Job>();
let patienceTimer: NodeJS.Timeout | undefined;

const isLarge = (job?: Job): boolean => job !== undefined && job.task.bytes.length > LARGE_BYTES;

function unjudged(cause: string): ContentVerdict {
  return {
    failure: { reason: 'local', message: `Nines could not judge the answer: ${cause}.` },
    findings: [],
  };
}

function stop(thread: Thread, cause: string): void {
  if (!threads.includes(thread)) return;
  threads.splice(threads.indexOf(thread), 1);
  clearTimeout(thread.idleTimer);
  void thread.worker.terminate();
  thread.job?.finish(unjudged(cause));
  dispatch();
}

function start(): Thread {
  const worker = new Worker(packagePath('dist/server/probe/content/worker.js'), {
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES, maxYoungGenerationSizeMb: 16 },
  });
  const idleTimer = setTimeout(() => thread.job || stop(thread, 'it was idle'), IDLE_MS).unref();
  const thread: Thread = { worker, busySinceMs: performance.now() + START_UP_MS, idleTimer };
  worker.on('error', (error) => stop(thread, messageOf(error)));
  worker.on('message', (verdict: ContentVerdict) => {
    thread.job?.finish(verdict);
    thread.job = undefined;
    idleTimer.refresh();
    dispatch();
  });
  // Each job's timer keeps the process alive for as long as it has to.
  worker.unref();
  threads.push(thread);
  return thread;
}

function freeThread(): Thread | undefined {
  const idle = threads.find(({ job }) => !job);
  if (idle || threads.length === MAX_THREADS) return idle;
  if (threads.every(({ busySinceMs }) => performance.now() - busySinceMs > PATIENCE_MS)) return start();
  clearTimeout(patienceTimer);
  patienceTimer = setTimeout(dispatch, PATIENCE_MS / 2).unref();
  return undefined;
}

function dispatch(): void {
  for (const job of waiting) {
    if (isLarge(job) && threads.filter((thread) => isLarge(thread.job)).length >= MAX_LARGE_AT_ONCE) continue;
    try {
      const thread = freeThread();
      if (!thread) return;
      waiting.delete(job);
      thread.job = job;
      thread.busySinceMs = Math.max(thread.busySinceMs, performance.now());
      thread.worker.postMessage(job.task);
    } catch (error) {
      job.finish(unjudged(messageOf(error)));
    }
  }
}

/** `judgeContent` on another thread, which is stopped at `limitMs`. It never rejects. */
export function judgeOnThread(task: ContentTask, limitMs: number): Promise<ContentVerdict> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      const cause = `that took over ${toDuration(limitMs)}. Try a longer timeout`;
      const thread = threads.find((one) => one.job === job);
      if (thread) stop(thread, cause);
      else job.finish(unjudged(cause));
    }, limitMs);
    const job: Job = {
      task,
      finish(verdict) {
        clearTimeout(timer);
        waiting.delete(job);
        resolve(verdict);
      },
    };
    waiting.add(job);
    dispatch();
  });
}
