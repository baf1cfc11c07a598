// Who people are at a provider, and who was removed.
import type { Db } from '../db/database.js';
import { accountFromRow, type StoredAccount } from './accounts.js';

export interface Identity {
  issuer: string;
  subject: string;
}

export async function findAccountOf(db: Db, { issuer, subject }: Identity): Promise<StoredAccount | null> {
  const row = await db.account.findFirst({ where: { identities: { some: { issuer, subject } } } });
  return row && accountFromRow(row);
}

export async function hasIdentityAt(db: Db, accountId: number, issuer: string): Promise<boolean> {
  return (await db.identity.count({ where: { accountId, issuer } })) > 0;
}

export async function insertIdentity(
  db: Db,
  accountId: number,
  { issuer, subject }: Identity,
): Promise<void> {
  await db.identity.create({ data: { accountId, issuer, subject } });
}

/** Call it before the account is deleted. Its identities are kept too, as an address can be changed. */
export async function insertRemoval(db: Db, { id, email }: StoredAccount): Promise<void> {
  const identities = await db.identity.findMany({ where: { accountId: id } });
  await db.removal.createMany({
    data: [{ email }, ...identities.map(({ issuer, subject }) => ({ email, issuer, subject }))],
  });
}

/** The addresses of the removed accounts that had this identity or this address. */
export async function findRemovals(db: Db, { issuer, subject }: Identity, email: string): Promise<string[]> {
  const rows = await db.removal.findMany({ where: { OR: [{ issuer, subject }, { email }] } });
  return rows.map((row) => row.email);
}
