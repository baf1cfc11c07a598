import type { Context } from '../../operations/context.js';
import { startScheduler } from '../../schedule/scheduler.js';
import { startWorker } from '../../schedule/worker.js';
import { openDatabase } from '../../store/db/database.js';
import type { AtEnd } from './lifetime.js';

/** Starts taking checks from the queue and, for a server, putting them there. */
export function startMonitoring(
  role: 'server' | 'worker',
  shared: Context,
  databaseUrl: string,
  atEnd: AtEnd,
): void {
  // With connections of their own, checks never wait behind a burst of requests.
  const database = openDatabase(databaseUrl, { prepare: true });
  atEnd(() => database.close());
  const context = { ...shared, db: database.client };
  // A monitor that ends over one stray promise would go blind for all services.
  process.on('unhandledRejection', (err) => context.log.error({ err }, 'Unexpected error'));
  atEnd(startWorker(context, databaseUrl));
  if (role === 'server') atEnd(startScheduler(context));
}
