import type { Sending } from '../../model/api/contract.js';
import { toIso } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

export async function saveSending(
  db: Db,
  contractId: number,
  { period, at, ...rest }: Sending,
): Promise<void> {
  await db.sentStatement.create({ data: { contractId, periodId: period, createdAt: new Date(at), ...rest } });
}

/** Newest first, of one period or of all. */
export async function loadSendings(db: Db, contractId: number, periodId?: string): Promise<Sending[]> {
  const rows = await db.sentStatement.findMany({ where: { contractId, periodId }, orderBy: { id: 'desc' } });
  return rows.map((row) => ({
    period: row.periodId,
    revision: row.revision,
    recipients: row.recipients,
    author: row.author,
    at: toIso(row.createdAt.getTime()),
  }));
}
