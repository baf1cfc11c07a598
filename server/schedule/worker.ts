import type { Context } from '../operations/context.js';
import { reportFailure } from '../operations/trouble.js';
import { runQueue } from '../store/monitoring/queue-runner.js';
import { Checker } from './checker.js';

/** Takes batches from the queue and checks them. Returns the way to stop. */
export function startWorker(context: Context, databaseUrl: string): () => Promise<void> {
  const checker = new Checker(context);
  const onFailure = (error: unknown): void => reportFailure(context, error);
  const stopping = new AbortController();
  const running = runQueue(databaseUrl, {
    handle: (batch) => checker.start(batch).catch(onFailure),
    onFailure,
    signal: stopping.signal,
  });
  return async () => {
    stopping.abort();
    await running;
    await checker.stop();
  };
}
