import type { CheckFeed } from '../model/monitor/feed.js';
import type { Context } from '../operations/context.js';
import { reportFailure, reportTrouble } from '../operations/trouble.js';
import { runQueue } from '../store/monitoring/queue-runner.js';
import { Checker } from './checker/checker.js';
import type { CheckerOptions } from './checker/options.js';
import { QueueFeed } from './queue-feed.js';

export function checkerOptionsOf(context: Context, feed: CheckFeed): CheckerOptions {
  return {
    feed,
    now: context.now,
    counts: context.vitals.counts,
    onTrouble: (code) => reportTrouble(context, code),
    onLate: () => context.vitals.rightOfWay.noteLateChecks(),
    onFailure: (error) => reportFailure(context, error),
  };
}

/** Takes batches from the queue and checks them. Returns the way to stop. */
export function startWorker(context: Context): () => Promise<void> {
  const feed = new QueueFeed(context);
  const options = checkerOptionsOf(context, feed);
  const [stopQueue, stopChecker] = [new AbortController(), new AbortController()];
  const checking = new Checker(options).run(stopChecker.signal);
  const queueing = runQueue(context.db, {
    handle: (batch) => feed.offer(batch),
    onFailure: options.onFailure,
    signal: stopQueue.signal,
  });
  return async () => {
    stopQueue.abort();
    await queueing;
    stopChecker.abort();
    await checking;
  };
}
