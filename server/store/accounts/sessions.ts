import type { Instant } from '../../model/base/time.js';
import { accountFromRow, type StoredAccount } from './accounts.js';
import type { Db } from '../db/database.js';

export interface NewSession {
  tokenHash: string;
  accountId: number;
  expiresAt: Instant;
}

export async function insertSession(db: Db, session: NewSession, now: Instant): Promise<void> {
  await db.session.deleteMany({ where: { expiresAt: { lte: new Date(now) } } });
  await db.session.create({ data: { ...session, expiresAt: new Date(session.expiresAt) } });
  await db.account.update({ where: { id: session.accountId }, data: { signedInAt: new Date(now) } });
}

export async function findSessionAccount(
  db: Db,
  tokenHash: string,
  now: Instant,
): Promise<StoredAccount | null> {
  const row = await db.account.findFirst({
    where: { sessions: { some: { tokenHash, expiresAt: { gt: new Date(now) } } } },
  });
  return row && accountFromRow(row);
}

export async function deleteSessions(
  db: Db,
  where: { tokenHash: string } | { accountId: number; tokenHash?: { not: string } },
): Promise<void> {
  await db.session.deleteMany({ where });
}
