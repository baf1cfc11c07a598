// graphile-worker itself: its tables, and the runner that takes jobs from them.
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, run, type Runner, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Batch } from '../../model/monitor/batch.js';
import { withTimeLimit } from '../../runtime/time-limit.js';
import { type Db, forQueue } from '../db/database.js';
import type { LanePool } from '../db/pool.js';
import { CHECK_TASK } from './queue.js';

const RESTART_PAUSE_MS = 500;
/** Often enough that a job whose notification was lost is still in time. */
const POLL_MS = 1000;
/** Behind a pooler there are no notifications at all. */
const POOLED_POLL_MS = 100;
/** A runner that has not looked for a job for this long is taken for hung. */
const TURN_LIMIT_MS = 20_000;
const STOP_LIMIT_MS = 3000;
/** Faults reach us as errors and events, so its own log would only repeat them. */
const logger = new Logger(() => () => {});

export interface QueueOptions {
  handle(batch: Batch): Promise<void>;
  onFailure(error: unknown): void;
  signal: AbortSignal;
}

export function migrateQueue(pool: pg.Pool): Promise<void> {
  return runMigrations({ pgPool: pool, logger });
}

/** Settles when the runner should be replaced, or `signal` aborts. */
function watch(runner: Runner, signal: AbortSignal): Promise<unknown> {
  const done = new AbortController();
  return new Promise((resolve, reject) => {
    const hung = setTimeout(
      () => reject(new Error('The queue has stopped looking for jobs.')),
      TURN_LIMIT_MS,
    );
    done.signal.addEventListener('abort', () => clearTimeout(hung));
    runner.events.on('worker:getJob:start', () => done.signal.aborted || hung.refresh());
    // Left alone it would wait up to a minute before listening again.
    runner.events.on('pool:listen:error', resolve);
    runner.promise.then(resolve, reject);
    signal.addEventListener('abort', resolve, { signal: done.signal });
    if (signal.aborted) resolve(null);
  }).finally(() => done.abort());
}

async function runUntilBroken(pool: LanePool, { handle, signal }: QueueOptions): Promise<void> {
  const runner = await run({
    pgPool: pool,
    logger,
    // One job at a time leaves the second's other batches to other workers.
    concurrency: 1,
    pollInterval: pool.sessions.isPooled ? POOLED_POLL_MS : POLL_MS,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: { [CHECK_TASK]: (payload) => handle(payload as Batch) },
  });
  try {
    await watch(runner, signal);
  } finally {
    // One that has ended by itself refuses to stop, and one that hangs is left behind.
    await withTimeLimit(runner.stop(), STOP_LIMIT_MS, 'Stopping the queue').catch(() => {});
  }
}

/** Does jobs until `signal`. The runner ends when it loses the database, so a new one takes its place. */
export async function runQueue(db: Db, options: QueueOptions): Promise<void> {
  const pool = forQueue(db);
  while (!options.signal.aborted) {
    await runUntilBroken(pool, options).catch(options.onFailure);
    if (!options.signal.aborted) await sleep(RESTART_PAUSE_MS);
  }
}
