import type { Db } from '../db/database.js';

export interface StoredPrivatePage {
  contractId: number;
  serviceId: number;
  tokenHash: string;
  sealedToken: string;
}

export function findPrivatePage(
  db: Db,
  where: { contractId: number } | { tokenHash: string },
): Promise<StoredPrivatePage | null> {
  return db.privatePage.findUnique({ where });
}

/** It replaces the contract's earlier address. */
export async function savePrivatePage(db: Db, page: StoredPrivatePage): Promise<void> {
  await db.privatePage.upsert({ where: { contractId: page.contractId }, create: page, update: page });
}

/** False if there was none. */
export async function deletePrivatePage(db: Db, contractId: number): Promise<boolean> {
  return (await db.privatePage.deleteMany({ where: { contractId } })).count > 0;
}
