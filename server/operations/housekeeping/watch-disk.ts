import { SECOND_MS } from '../../model/base/time.js';
import { diskState } from '../../store/embedded/disk.js';
import type { Context } from '../context.js';
import { reportTrouble } from '../trouble.js';

export const WATCH_DISK_EVERY_SECONDS = 5;

/** A full disk can stop Postgres outright, and then it cannot tell why. */
export async function watchDisk(context: Context): Promise<void> {
  if (!context.embeddedFolder) return;
  const state = await diskState(context.embeddedFolder);
  const untilNextLookMs = (WATCH_DISK_EVERY_SECONDS + 2) * SECOND_MS;
  if (state !== 'fine') reportTrouble(context, state === 'full' ? 'disk' : 'low-disk', untilNextLookMs);
}
