import { parseStored } from '../../model/base/stored.js';
import type { Instant } from '../../model/base/time.js';
import { type Plan, planSchema } from '../../model/plan/plan.js';
import type { Db } from '../db/database.js';
import type { PlanLink, Prisma } from '../generated/client.js';

export interface StoredPlanLink {
  id: string;
  tokenHash: string;
  plan: Plan;
  createdAt: Instant;
  createdBy: string;
}

function fromRow(row: PlanLink): StoredPlanLink {
  return { ...row, plan: parseStored(planSchema, row.plan), createdAt: row.createdAt.getTime() };
}

export async function insertPlanLink(db: Db, link: StoredPlanLink): Promise<void> {
  await db.planLink.create({
    data: { ...link, plan: link.plan as Prisma.InputJsonObject, createdAt: new Date(link.createdAt) },
  });
}

export async function findPlanLink(
  db: Db,
  where: { id: string } | { tokenHash: string },
): Promise<StoredPlanLink | null> {
  const row = await db.planLink.findUnique({ where });
  return row && fromRow(row);
}

/** The newest first. */
export async function findPlanLinks(
  db: Db,
  { skip, limit }: { skip: number; limit: number },
): Promise<StoredPlanLink[]> {
  const orderBy = [{ createdAt: 'desc' as const }, { id: 'asc' as const }];
  return (await db.planLink.findMany({ orderBy, skip, take: limit })).map(fromRow);
}

export async function removePlanLink(db: Db, id: string): Promise<void> {
  await db.planLink.deleteMany({ where: { id } });
}
