import type { Db } from '../db/database.js';

export interface StoredSecondFactor {
  sealedSecret: string;
  recoveryHashes: string[];
}

/** Null also while one is being set up. */
export function findSecondFactor(db: Db, accountId: number): Promise<StoredSecondFactor | null> {
  return db.secondFactor.findUnique({ where: { accountId, lastStep: { not: null } } });
}

export function findUnconfirmedFactor(db: Db, accountId: number): Promise<StoredSecondFactor | null> {
  return db.secondFactor.findUnique({ where: { accountId, lastStep: null } });
}

export async function insertUnconfirmedFactor(
  db: Db,
  accountId: number,
  sealedSecret: string,
): Promise<void> {
  await db.secondFactor.create({ data: { accountId, sealedSecret, recoveryHashes: [] } });
}

export async function confirmFactor(
  db: Db,
  accountId: number,
  data: { lastStep: number; recoveryHashes: string[] },
): Promise<void> {
  await db.secondFactor.update({ where: { accountId }, data });
}

/** False if this step or a later one was used. It is one statement, so of two requests at once, one wins. */
export async function spendStep(db: Db, accountId: number, step: number): Promise<boolean> {
  const where = { accountId, lastStep: { lt: step } };
  return (await db.secondFactor.updateMany({ where, data: { lastStep: step } })).count === 1;
}

/** False if there is no such code, or it was used. */
export async function spendRecoveryCode(db: Db, accountId: number, hash: string): Promise<boolean> {
  const changed = await db.$executeRaw`
    UPDATE second_factors SET recovery_hashes = array_remove(recovery_hashes, ${hash}::text)
    WHERE account_id = ${accountId} AND ${hash}::text = ANY (recovery_hashes)`;
  return changed === 1;
}

export async function deleteSecondFactor(db: Db, accountId: number): Promise<void> {
  await db.secondFactor.deleteMany({ where: { accountId } });
}
