import type { LinkPurpose } from '../../model/api/account.js';
import type { Instant } from '../../model/base/time.js';
import { accountFromRow, type StoredAccount } from './accounts.js';
import type { Db } from '../db/database.js';

export interface NewLink {
  tokenHash: string;
  purpose: LinkPurpose;
  /** Null for the link that creates the first admin. */
  accountId: number | null;
  expiresAt: Instant;
}

export interface StoredLink {
  purpose: LinkPurpose;
  account: StoredAccount | null;
}

export async function insertLink(db: Db, link: NewLink, now: Instant): Promise<void> {
  await db.accountLink.deleteMany({ where: { expiresAt: { lte: new Date(now) } } });
  await db.accountLink.create({ data: { ...link, expiresAt: new Date(link.expiresAt) } });
}

export async function findLink(db: Db, tokenHash: string, now: Instant): Promise<StoredLink | null> {
  const row = await db.accountLink.findUnique({
    where: { tokenHash, expiresAt: { gt: new Date(now) } },
    include: { account: true },
  });
  return row && { purpose: row.purpose as LinkPurpose, account: row.account && accountFromRow(row.account) };
}

/** With null, the links that create the first admin. */
export async function deleteLinks(db: Db, accountId: number | null): Promise<void> {
  await db.accountLink.deleteMany({ where: { accountId } });
}
