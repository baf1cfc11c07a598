import { startScheduler } from '../../schedule/scheduler.js';
import { startWorker } from '../../schedule/worker.js';
import type { AtEnd } from './lifetime.js';
import type { Opened } from './open-context.js';

/** Starts taking checks from the queue and, for a server, putting them there. */
export function startMonitoring(
  role: 'server' | 'worker',
  { context, database }: Opened,
  atEnd: AtEnd,
): void {
  // A monitor that ends over one stray promise would go blind for all services.
  process.on('unhandledRejection', (err) => context.log.error({ err }, 'Unexpected error'));
  atEnd(startWorker(context, database));
  if (role === 'server') atEnd(startScheduler(context));
}
