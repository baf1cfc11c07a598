import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { epochMs } from '../monitoring/open-intervals.js';

export interface LocationWrite {
  key: string;
  name: string;
  source: 'file' | 'api';
  tokenHash: string;
}

export interface StoredLocation extends LocationWrite {
  createdAt: Instant;
  lastSeenAt: Instant | null;
  /** The start of a silence that has been told, until its end has been too. */
  silentSince: Instant | null;
}

/** In the order of their keys. There are few enough to read them all. */
export function listLocations(db: Db): Promise<StoredLocation[]> {
  return db.$queryRaw`
    SELECT key, name, source, token_hash AS "tokenHash", ${epochMs('created_at')} AS "createdAt",
      ${epochMs('last_seen_at')} AS "lastSeenAt", ${epochMs('silent_since')} AS "silentSince"
    FROM locations ORDER BY key`;
}

export async function writeLocation(db: Db, location: LocationWrite, now: Instant): Promise<void> {
  const { key, name, source, tokenHash } = location;
  await db.location.upsert({
    where: { key },
    create: { key, name, source, tokenHash, createdAt: new Date(now) },
    update: { name, source, tokenHash },
  });
}

export async function deleteLocation(db: Db, key: string): Promise<void> {
  await db.location.deleteMany({ where: { key } });
}

export async function markLocationSeen(db: Db, key: string, now: Instant): Promise<void> {
  await db.$executeRaw`UPDATE locations SET last_seen_at = ${new Date(now)} WHERE key = ${key}`;
}

export async function markSilence(db: Db, key: string, since: Instant | null): Promise<void> {
  await db.location.updateMany({
    where: { key },
    data: { silentSince: since === null ? null : new Date(since) },
  });
}

/** The keys of the services that name it, paused ones too. */
export async function findLocationUsers(db: Db, key: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ key: string }[]>`
    SELECT DISTINCT s.key FROM monitors m JOIN services s ON s.id = m.service_id
    WHERE m.archived_at IS NULL AND s.archived_at IS NULL AND m.settings -> 'locations' ? ${key} ORDER BY 1`;
  return rows.map((row) => row.key);
}

/** Brings on the review of the services that these locations check. */
export async function hurryReviewsFrom(tx: Db, keys: string[], now: Instant): Promise<void> {
  await tx.$executeRaw`
    UPDATE alert_states SET review_at = ${new Date(now)} WHERE review_at > ${new Date(now)} AND service_id IN (
      SELECT m.service_id FROM vantages v JOIN monitors m ON m.id = v.monitor_id
      WHERE v.location = ANY(${keys}::text[]) AND v.retired_at IS NULL)`;
}
