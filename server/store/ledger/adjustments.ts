import type { AdjustmentKind } from '../../model/api/outage.js';
import type { Adjustment, Signature } from '../../model/sla/ledger-entries.js';
import type { Instant } from '../../model/base/time.js';
import type { Share } from '../../model/sla/affected.js';
import type { Db } from '../db/database.js';
import type { Adjustment as Row } from '../generated/client.js';
import { withdrawalColumns, withdrawalOf } from './withdrawals.js';

function toAdjustment(row: Row): Adjustment & { serviceId: number } {
  return {
    id: row.id,
    serviceId: row.serviceId,
    kind: row.kind as AdjustmentKind,
    start: row.startAt.getTime(),
    end: row.endAt.getTime(),
    made: { at: row.createdAt.getTime(), author: row.author, reason: row.reason },
    withdrawn: withdrawalOf(row),
    affected: row.affected ?? undefined,
  };
}

/** Those that end after `since`, in the order in which they were made. */
export async function loadAdjustments(
  db: Db,
  serviceIds: number[],
  since: Instant,
): Promise<(Adjustment & { serviceId: number })[]> {
  const rows = await db.adjustment.findMany({
    where: { serviceId: { in: serviceIds }, endAt: { gt: new Date(since) } },
    orderBy: { id: 'asc' },
  });
  return rows.map(toAdjustment);
}

/** Newest first. */
export async function listAdjustments(
  db: Db,
  serviceId: number,
  beforeId: number | undefined,
  limit: number,
): Promise<Adjustment[]> {
  const rows = await db.adjustment.findMany({
    where: { serviceId, id: { lt: beforeId } },
    orderBy: { id: 'desc' },
    take: limit,
  });
  return rows.map(toAdjustment);
}

export async function findAdjustment(db: Db, serviceId: number, id: number): Promise<Adjustment | null> {
  const row = await db.adjustment.findFirst({ where: { serviceId, id } });
  return row && toAdjustment(row);
}

export async function saveAdjustment(
  db: Db,
  serviceId: number,
  kind: AdjustmentKind,
  { start, end, affected }: Share,
  { at, author, reason }: Signature,
): Promise<Adjustment> {
  const times = { startAt: new Date(start), endAt: new Date(end), createdAt: new Date(at) };
  return toAdjustment(
    await db.adjustment.create({ data: { serviceId, kind, author, reason, affected, ...times } }),
  );
}

export async function saveWithdrawal(db: Db, id: number, by: Signature): Promise<Adjustment> {
  return toAdjustment(await db.adjustment.update({ where: { id }, data: withdrawalColumns(by) }));
}

/** Ends the windows that are open, and says how many there were. */
export async function endOpenWindows(db: Db, serviceId: number, now: Instant): Promise<number> {
  const at = new Date(now);
  const { count } = await db.adjustment.updateMany({
    where: { serviceId, kind: 'window', withdrawnAt: null, startAt: { lte: at }, endAt: { gt: at } },
    data: { endAt: at },
  });
  return count;
}
