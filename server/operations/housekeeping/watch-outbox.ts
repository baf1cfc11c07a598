import { MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import { hasUnreviewedChange } from '../../store/monitoring/change-marks.js';
import { hasStuckMessage } from '../../store/monitoring/progress.js';
import type { Context } from '../context.js';
import { reportTrouble } from '../trouble.js';

export const WATCH_OUTBOX_EVERY_SECONDS = 10;
const PATIENCE_MS = 2 * MINUTE_MS;

/** An alert that cannot leave cannot tell anyone so itself. */
export async function watchOutbox(context: Context): Promise<void> {
  const [before, lastsMs] = [context.now() - PATIENCE_MS, (WATCH_OUTBOX_EVERY_SECONDS + 2) * SECOND_MS];
  if (await hasStuckMessage(context.db, before)) reportTrouble(context, 'outbox', lastsMs);
  if (await hasUnreviewedChange(context.db, before)) reportTrouble(context, 'alerts', lastsMs);
}
