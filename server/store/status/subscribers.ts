// Who follows the status page by mail, and which maintenance they know of.
import type { Instant, Span } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

export interface StoredSubscriber {
  id: number;
  email: string;
  leaveToken: string;
  confirmedAt: Instant;
}

const CONFIRMED = { confirmedAt: { not: null } };

/** Stores a new link to confirm by. False, with nothing changed, if the address was sent one within `gapMs`. */
export async function saveRequest(
  db: Db,
  { email, confirmHash, leaveToken }: { email: string; confirmHash: string; leaveToken: string },
  now: Instant,
  gapMs: number,
): Promise<boolean> {
  const changed = await db.$executeRaw`
    INSERT INTO subscribers (email, confirm_hash, leave_token, asked_at)
    VALUES (${email}, ${confirmHash}, ${leaveToken}, ${new Date(now)})
    ON CONFLICT (email) DO UPDATE SET confirm_hash = excluded.confirm_hash, asked_at = excluded.asked_at
    WHERE subscribers.asked_at NOT BETWEEN ${new Date(now - gapMs)} AND ${new Date(now + gapMs)}`;
  return changed > 0;
}

export async function deleteUnconfirmed(db: Db, askedBefore: Instant): Promise<void> {
  await db.subscriber.deleteMany({ where: { confirmedAt: null, askedAt: { lt: new Date(askedBefore) } } });
}

/** False if no request has this hash. Confirming again changes nothing. */
export async function markConfirmed(db: Db, confirmHash: string, now: Instant): Promise<boolean> {
  const changed = await db.$executeRaw`
    UPDATE subscribers SET confirmed_at = coalesce(confirmed_at, ${new Date(now)}) WHERE confirm_hash = ${confirmHash}`;
  return changed > 0;
}

export function countSubscribers(db: Db): Promise<number> {
  return db.subscriber.count({ where: CONFIRMED });
}

/** Those who have confirmed, oldest first. */
export async function findSubscribers(db: Db, afterId: number, limit: number): Promise<StoredSubscriber[]> {
  const rows = await db.subscriber.findMany({
    where: { ...CONFIRMED, id: { gt: afterId } },
    orderBy: { id: 'asc' },
    take: limit,
  });
  return rows.map(({ id, email, leaveToken, confirmedAt }) => ({
    id,
    email,
    leaveToken,
    confirmedAt: confirmedAt!.getTime(),
  }));
}

/** False if there was none. */
export async function deleteSubscriber(
  db: Db,
  where: { id: number } | { leaveToken: string },
): Promise<boolean> {
  return (await db.subscriber.deleteMany({ where })).count > 0;
}

/** By the service's id. */
export async function loadAnnouncedWindows(db: Db): Promise<Map<number, Span[]>> {
  const rows = await db.announcedWindows.findMany();
  return new Map(rows.map(({ serviceId, windows }) => [serviceId, windows as unknown as Span[]]));
}

export async function saveAnnouncedWindows(db: Db, serviceId: number, spans: Span[]): Promise<void> {
  const windows = spans.map(({ start, end }) => ({ start, end }));
  await db.announcedWindows.upsert({
    where: { serviceId },
    create: { serviceId, windows },
    update: { windows },
  });
}
