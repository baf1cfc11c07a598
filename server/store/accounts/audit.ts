import type { Actor } from '../../model/base/actor.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

export interface AuditEvent {
  at: Instant;
  actor: Pick<Actor, 'name'>;
  /** `noun.verb`, such as `service.archive`. */
  action: `${string}.${string}`;
  /** What it was done to: a service's key, a person's address, a plan's name. */
  subject: string;
  /** A sentence for the reader of the trail. It must hold no secret. */
  detail?: string;
}

export interface StoredAuditEntry {
  id: number;
  at: Instant;
  actor: string;
  action: string;
  subject: string;
  detail: string | null;
}

/** Postgres refuses NUL and lone surrogates, and the trail must not be the reason that a write fails. */
const storable = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');

/** Call it in the transaction of the change that it tells of. */
export async function recordAudit(db: Db, { at, actor, action, subject, detail }: AuditEvent): Promise<void> {
  await db.auditEntry.create({
    data: {
      at: new Date(at),
      actor: storable(actor.name),
      action,
      subject: storable(subject),
      detail: detail && storable(detail),
    },
  });
}

export interface AuditFilter {
  beforeId?: number;
  /** Text to find in any column, in either case. */
  search?: string;
  limit: number;
}

/** Newest first. */
export async function findAuditEntries(
  db: Db,
  { beforeId, search, limit }: AuditFilter,
): Promise<StoredAuditEntry[]> {
  // Prisma hands the text to LIKE as it is.
  const holds =
    search && ({ contains: storable(search).replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' } as const);
  const rows = await db.auditEntry.findMany({
    where: {
      id: { lt: beforeId },
      ...(holds && { OR: [{ actor: holds }, { action: holds }, { subject: holds }, { detail: holds }] }),
    },
    orderBy: { id: 'desc' },
    take: limit,
  });
  return rows.map((row) => ({ ...row, at: row.at.getTime() }));
}
