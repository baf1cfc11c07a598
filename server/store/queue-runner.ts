// graphile-worker itself: its tables, and the runner that takes jobs from them.
import { Logger, run, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Batch } from '../model/batch.js';
import { CHECK_TASK } from './queue.js';

export interface QueueRunner {
  /** Settles when the runner has ended, by `stop` or by a fault. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

function loggerFor(log: (message: string) => void): Logger {
  return new Logger(() => (level, message) => {
    if (level === 'error') log(message);
  });
}

export function migrateQueue(pool: pg.Pool): Promise<void> {
  return runMigrations({ pgPool: pool, logger: loggerFor(() => {}) });
}

export async function runQueue(
  pool: pg.Pool,
  handle: (batch: Batch) => Promise<void>,
  logError: (message: string) => void,
): Promise<QueueRunner> {
  const runner = await run({
    pgPool: pool,
    logger: loggerFor(logError),
    // One job at a time leaves the second's other batches to other workers.
    concurrency: 1,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: { [CHECK_TASK]: (payload) => handle(payload as Batch) },
  });
  return { ended: runner.promise.catch(() => {}), stop: () => runner.stop().catch(() => {}) };
}
