import type { Role } from '../../model/base/actor.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import type { Account } from '../generated/client.js';

export interface StoredAccount {
  id: number;
  email: string;
  name: string;
  role: Role;
  /** Null until the invitation is accepted. */
  passwordHash: string | null;
  createdAt: Instant;
  signedInAt: Instant | null;
}

export function accountFromRow(row: Account): StoredAccount {
  return {
    ...row,
    role: row.role as Role,
    createdAt: row.createdAt.getTime(),
    signedInAt: row.signedInAt?.getTime() ?? null,
  };
}

export async function insertAccount(
  db: Db,
  account: Omit<StoredAccount, 'id' | 'signedInAt'>,
): Promise<StoredAccount> {
  const data = { ...account, createdAt: new Date(account.createdAt) };
  return accountFromRow(await db.account.create({ data }));
}

export async function findAccount(
  db: Db,
  where: { id: number } | { email: string },
): Promise<StoredAccount | null> {
  const row = await db.account.findUnique({ where });
  return row && accountFromRow(row);
}

export async function findAccounts(db: Db): Promise<StoredAccount[]> {
  return (await db.account.findMany({ orderBy: { email: 'asc' } })).map(accountFromRow);
}

/** Admins who can sign in, and so not those who are only invited. */
export function countAdmins(db: Db): Promise<number> {
  return db.account.count({ where: { role: 'admin', passwordHash: { not: null } } });
}

export async function updateAccount(
  db: Db,
  id: number,
  data: Partial<Pick<StoredAccount, 'name' | 'role' | 'passwordHash'>>,
): Promise<StoredAccount> {
  return accountFromRow(await db.account.update({ where: { id }, data }));
}

/** Its sessions and links go with it. */
export async function deleteAccount(db: Db, id: number): Promise<void> {
  await db.account.delete({ where: { id } });
}
