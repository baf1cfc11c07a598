import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** Counts one attempt, in one statement so that attempts made at once cannot slip past a limit together. */
export async function countAttempt(
  db: Db,
  key: string,
  now: Instant,
  windowMs: number,
): Promise<{ attempts: number; resetsAt: Instant }> {
  const resetsAt = new Date(now + windowMs);
  // A window that ends too far ahead was opened before the clock was stepped back.
  const stale = [{ resetsAt: { lte: new Date(now) } }, { resetsAt: { gt: new Date(now + 2 * windowMs) } }];
  await db.attemptCount.deleteMany({ where: { OR: stale } });
  const [row] = await db.$queryRaw<{ attempts: number; resets_at: Date }[]>`
    INSERT INTO attempt_counts (key, attempts, resets_at) VALUES (${key}, 1, ${resetsAt})
    ON CONFLICT (key) DO UPDATE SET attempts = attempt_counts.attempts + 1
    RETURNING attempts, resets_at`;
  return { attempts: row!.attempts, resetsAt: row!.resets_at.getTime() };
}

export async function uncountAttempt(db: Db, key: string): Promise<void> {
  await db.attemptCount.updateMany({ where: { key }, data: { attempts: { decrement: 1 } } });
}

export async function deleteAttempts(db: Db, keyPrefix: string): Promise<void> {
  await db.attemptCount.deleteMany({ where: { key: { startsWith: keyPrefix } } });
}
