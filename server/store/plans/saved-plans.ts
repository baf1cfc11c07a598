import { type Plan, planSchema } from '../../model/plan/plan.js';
import type { Instant } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';
import type { Prisma, SavedPlan } from '../generated/client.js';

export interface StoredPlan {
  id: string;
  plan: Plan;
  serviceId: number | null;
  version: number;
  updatedAt: Instant;
  updatedBy: string;
}

function fromRow(row: SavedPlan): StoredPlan {
  return { ...row, plan: parseStored(planSchema, row.plan), updatedAt: row.updatedAt.getTime() };
}

export async function writePlan(db: Db, stored: StoredPlan): Promise<void> {
  const data = {
    ...stored,
    plan: stored.plan as Prisma.InputJsonObject,
    updatedAt: new Date(stored.updatedAt),
  };
  await db.savedPlan.upsert({ where: { id: stored.id }, create: data, update: data });
}

export async function findPlan(db: Db, id: string): Promise<StoredPlan | null> {
  const row = await db.savedPlan.findUnique({ where: { id } });
  return row && fromRow(row);
}

/** The most recently saved first. */
export async function findPlans(
  db: Db,
  { serviceId, skip, limit }: { serviceId?: number; skip: number; limit: number },
): Promise<StoredPlan[]> {
  const orderBy = [{ updatedAt: 'desc' as const }, { id: 'asc' as const }];
  return (await db.savedPlan.findMany({ where: { serviceId }, orderBy, skip, take: limit })).map(fromRow);
}

export async function removePlan(db: Db, id: string): Promise<void> {
  await db.savedPlan.delete({ where: { id } });
}
