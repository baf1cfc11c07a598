import type { Role } from '../../model/base/actor.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import type { ApiToken } from '../generated/client.js';

export interface StoredToken {
  id: number;
  name: string;
  role: Role;
  ending: string;
  createdBy: string;
  createdAt: Instant;
  usedAt: Instant | null;
}

function fromRow({ id, name, role, ending, createdBy, createdAt, usedAt }: ApiToken): StoredToken {
  return {
    id,
    name,
    role: role as Role,
    ending,
    createdBy,
    createdAt: createdAt.getTime(),
    usedAt: usedAt?.getTime() ?? null,
  };
}

export async function insertToken(
  db: Db,
  token: Omit<StoredToken, 'id' | 'usedAt'> & { tokenHash: string },
): Promise<StoredToken> {
  return fromRow(await db.apiToken.create({ data: { ...token, createdAt: new Date(token.createdAt) } }));
}

export async function findToken(
  db: Db,
  where: { id: number } | { tokenHash: string },
): Promise<StoredToken | null> {
  const row = await db.apiToken.findUnique({ where });
  return row && fromRow(row);
}

/** Newest first. */
export async function findTokens(db: Db): Promise<StoredToken[]> {
  return (await db.apiToken.findMany({ orderBy: { id: 'desc' } })).map(fromRow);
}

export async function markTokenUsed(db: Db, id: number, now: Instant): Promise<void> {
  await db.apiToken.updateMany({ where: { id }, data: { usedAt: new Date(now) } });
}

export async function deleteToken(db: Db, id: number): Promise<void> {
  await db.apiToken.deleteMany({ where: { id } });
}
