import type { Context } from '../../operations/context.js';
import { startScheduler } from '../../schedule/scheduler.js';
import { startWorker } from '../../schedule/worker.js';
import { forMonitoring } from '../../store/db/database.js';
import type { AtEnd } from './lifetime.js';

/** Starts taking checks from the queue and, for a server, putting them there. */
export function startMonitoring(role: 'server' | 'worker', shared: Context, atEnd: AtEnd): void {
  // With connections kept for them, checks never wait behind a burst of requests or slow housekeeping.
  const context = { ...shared, db: forMonitoring(shared.db) };
  // A monitor that ends over one stray promise would go blind for all services.
  process.on('unhandledRejection', (err) => context.log.error({ err }, 'Unexpected error'));
  atEnd(startWorker(context));
  if (role === 'server') atEnd(startScheduler(context, shared));
}
