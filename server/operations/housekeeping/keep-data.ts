// Summaries and retention. Each step takes up wherever it was left, so a pause of any length is caught up.
import { toMs } from '../../model/base/duration.js';
import { DAY_MS, HOUR_MS, type Instant } from '../../model/base/time.js';
import { inSlowTransaction, lock } from '../../store/db/database.js';
import { dropPartition, ensurePartitions, listPartitionDays } from '../../store/monitoring/partitions.js';
import { removeDeadJobs } from '../../store/monitoring/queue.js';
import { readSettings } from '../../store/services/settings.js';
import {
  findSummarizedUntil,
  HOUR_SETTLES_MS,
  removeSummariesBefore,
  summarizeHour,
} from '../../store/monitoring/summaries.js';
import type { Context } from '../context.js';
import { closeLapsedIntervals } from './close-lapsed.js';

/** 25 months, so that a month can be compared with the same one two years before. */
const SUMMARIES_KEPT_MS = 763 * DAY_MS;

async function summarizeHours({ db, now }: Context, days: Instant[]): Promise<void> {
  const lastHour = Math.floor((now() - HOUR_SETTLES_MS) / HOUR_MS) * HOUR_MS - HOUR_MS;
  // Progress lies in the future once the clock has been set back.
  const progress = await findSummarizedUntil(db);
  const firstHour = progress > now() ? lastHour : progress;
  const hours = days
    .flatMap((day) => Array.from({ length: 24 }, (_, hour) => day + hour * HOUR_MS))
    .filter((hour) => hour >= firstHour && hour <= lastHour);
  for (const hour of hours) {
    await inSlowTransaction(db, async (tx) => {
      await lock(tx, 'summaries');
      if ((await findSummarizedUntil(tx)) !== hour + HOUR_MS) await summarizeHour(tx, hour);
    });
  }
  if (hours.length > 0)
    await inSlowTransaction(db, (tx) => removeSummariesBefore(tx, now() - SUMMARIES_KEPT_MS));
}

async function dropOldChecks(context: Context, days: Instant[]): Promise<void> {
  const { retention } = await readSettings(context.db);
  const expired = days.filter((day) => day + DAY_MS <= context.now() - toMs(retention.checks));
  if (expired.length > 0) await closeLapsedIntervals(context);
  for (const day of expired) await dropPartition(context.db, day);
}

export async function keepData(context: Context): Promise<void> {
  const { db, now } = context;
  await ensurePartitions(db, [now(), now() + HOUR_MS]);
  await removeDeadJobs(db);
  const days = await listPartitionDays(db);
  await summarizeHours(context, days);
  await dropOldChecks(context, days);
}
