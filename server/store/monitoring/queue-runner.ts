// graphile-worker itself: its tables, and the runner that takes jobs from them.
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, run, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Batch } from '../../model/monitor/batch.js';
import { openPool } from '../db/database.js';
import { CHECK_TASK } from './queue.js';

const RESTART_PAUSE_MS = 500;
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

async function runUntilBroken(pool: pg.Pool, { handle, signal }: QueueOptions): Promise<void> {
  const runner = await run({
    pgPool: pool,
    logger,
    // One job at a time leaves the second's other batches to other workers.
    concurrency: 1,
    noHandleSignals: true,
    parsedCronItems: [],
    taskList: { [CHECK_TASK]: (payload) => handle(payload as Batch) },
  });
  const stop = (): void => void runner.stop().catch(() => {});
  // Left alone it would wait up to a minute before listening again, and meanwhile find jobs too late.
  runner.events.on('pool:listen:error', stop);
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  await runner.promise.finally(() => signal.removeEventListener('abort', stop));
}

/** Does jobs until `signal`. The runner ends when it loses the database, so a new one takes its place. */
export async function runQueue(databaseUrl: string, options: QueueOptions): Promise<void> {
  // A job is stale before Postgres could be back from a crash, so taking one need not wait for the disk.
  const pool = openPool(databaseUrl, ['synchronous_commit=off']);
  while (!options.signal.aborted) {
    await runUntilBroken(pool, options).catch(options.onFailure);
    if (!options.signal.aborted) await sleep(RESTART_PAUSE_MS);
  }
  await pool.end();
}
