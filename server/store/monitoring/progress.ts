// Whether work gets done, by any process.
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { SUBSCRIBER_LANE } from '../outbox/queue.js';
import { lastSeenAt } from './open-intervals.js';

export async function hasCheckSince(db: Db, since: Instant, now: Instant): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM monitors m WHERE m.active AND ${lastSeenAt(now)} >= ${since}::float8 LIMIT 1`;
  return rows.length > 0;
}

/**
 * Whether a message that was due before `dueBefore` has not been tried, or is a mail that the mail server does not
 * take. One recipient that is refused, or somebody's webhook that is down or asks for a pause, is no trouble of Nines's own.
 */
export async function hasStuckMessage(db: Db, dueBefore: Instant): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM outbox o
    WHERE status = 'waiting' AND created_at + gather_ms * interval '1 ms' < ${new Date(dueBefore)}
      AND NOT starts_with(lane, ${SUBSCRIBER_LANE})
      AND CASE WHEN attempts > 0 THEN channel = 'mail' AND blocking AND sent_at IS NULL
        ELSE NOT EXISTS (SELECT FROM outbox WHERE status = 'waiting' AND lane = o.lane AND id < o.id)
          AND NOT EXISTS (SELECT FROM destinations WHERE name = o.destination AND paused_until > ${new Date(dueBefore)}) END
    LIMIT 1`;
  return rows.length > 0;
}
