import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { hasStuckMessage } from '../../store/monitoring/progress.js';
import type { Context } from '../context.js';
import { reportTrouble } from '../trouble.js';

export const WATCH_OUTBOX_EVERY_SECONDS = 10;
const PATIENCE_MS = 2 * MINUTE_MS;

/** An alert that cannot leave cannot tell anyone so itself. */
export async function watchOutbox(context: Context): Promise<void> {
  if (!(await hasStuckMessage(context.db, context.now() - PATIENCE_MS))) return;
  reportTrouble(context, 'outbox', (WATCH_OUTBOX_EVERY_SECONDS + 2) * SECOND_MS);
}
