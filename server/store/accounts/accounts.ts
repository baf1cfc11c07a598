import type { Role } from '../../model/base/actor.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import type { Account } from '../generated/client.js';

export interface StoredAccount {
  id: number;
  email: string;
  name: string;
  role: Role;
  /** Null for someone who is only invited, or who signs in through the provider alone. */
  passwordHash: string | null;
  invited: boolean;
  /** The provider's groups or domain let this person in, and decide their role at each sign-in. */
  followsProvider: boolean;
  /** Until then, the password works even if passwords are switched off. */
  passwordAllowedUntil: Instant | null;
  createdAt: Instant;
  signedInAt: Instant | null;
}

type NewAccount = Pick<StoredAccount, 'email' | 'name' | 'role' | 'passwordHash' | 'createdAt'> &
  Partial<Pick<StoredAccount, 'invited' | 'followsProvider'>>;

export function accountFromRow(row: Account): StoredAccount {
  return {
    ...row,
    role: row.role as Role,
    passwordAllowedUntil: row.passwordAllowedUntil?.getTime() ?? null,
    createdAt: row.createdAt.getTime(),
    signedInAt: row.signedInAt?.getTime() ?? null,
  };
}

export async function insertAccount(db: Db, account: NewAccount): Promise<StoredAccount> {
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
  return db.account.count({ where: { role: 'admin', invited: false } });
}

export async function updateAccount(
  db: Db,
  id: number,
  data: Partial<Pick<StoredAccount, 'name' | 'role' | 'passwordHash' | 'invited' | 'followsProvider'>>,
): Promise<StoredAccount> {
  return accountFromRow(await db.account.update({ where: { id }, data }));
}

export async function allowPasswordUntil(db: Db, id: number, until: Instant): Promise<void> {
  await db.account.update({ where: { id }, data: { passwordAllowedUntil: new Date(until) } });
}

/** Its sessions, links, identities and second factor go with it. */
export async function deleteAccount(db: Db, id: number): Promise<void> {
  await db.account.delete({ where: { id } });
}
