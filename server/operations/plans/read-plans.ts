import type { SavedPlan } from '../../model/api/plan.js';
import { NotFoundError } from '../../model/base/errors.js';
import { planSchema } from '../../model/plan/plan.js';
import { toIso } from '../../model/base/time.js';
import type { Db } from '../../store/db/database.js';
import { findPlan, findPlans, type StoredPlan } from '../../store/plans/saved-plans.js';
import { listServices, requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

export async function requirePlan(db: Db, id: string): Promise<StoredPlan> {
  const stored = await findPlan(db, id);
  if (!stored) throw new NotFoundError('There is no such plan. It may have been deleted.');
  return stored;
}

export async function describePlans(db: Db, plans: StoredPlan[]): Promise<SavedPlan[]> {
  const services = await listServices(db, { ids: plans.flatMap(({ serviceId }) => serviceId ?? []) });
  const keys = new Map<number | null, string>(services.map(({ id, key }) => [id, key]));
  return plans.map(({ id, plan, serviceId, version, updatedAt, updatedBy }) => ({
    id,
    // Postgres sorts the fields by length, and the schema puts them back in reading order.
    plan: planSchema.parse(plan),
    service: keys.get(serviceId) ?? null,
    version,
    updatedAt: toIso(updatedAt),
    updatedBy,
  }));
}

export async function readPlan({ db }: Context, id: string): Promise<SavedPlan> {
  return (await describePlans(db, [await requirePlan(db, id)]))[0]!;
}

export async function listPlans(
  { db }: Context,
  { service, ...page }: { service?: string; skip: number; limit: number },
): Promise<SavedPlan[]> {
  const serviceId = service === undefined ? undefined : (await requireService(db, service)).id;
  return describePlans(db, await findPlans(db, { serviceId, ...page }));
}
