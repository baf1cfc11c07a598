import { randomUUID } from 'node:crypto';
import type { Actor } from '../../model/base/actor.js';
import type { PlanDraft, SavedPlan } from '../../model/api/plan.js';
import { InputError, StaleError } from '../../model/base/errors.js';
import { parsePlan } from '../../planner/parse-plan.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { type Db, inTransaction, lock } from '../../store/db/database.js';
import { removePlan, type StoredPlan, writePlan } from '../../store/plans/saved-plans.js';
import { findService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { describePlans, requirePlan } from './read-plans.js';

/** A saved plan, and the version of it that the caller last saw, if it cares. */
interface PlanTarget {
  id: string;
  version?: number;
}

async function claim(tx: Db, { id, version }: PlanTarget): Promise<StoredPlan> {
  await lock(tx, `plan ${id}`);
  const stored = await requirePlan(tx, id);
  if (version === undefined || version === stored.version) return stored;
  throw new StaleError(
    `${stored.updatedBy} has changed this plan since you opened it. Save yours as a new plan.`,
  );
}

async function serviceIdOf(db: Db, key: string | null): Promise<number | null> {
  if (key === null) return null;
  const service = await findService(db, key);
  if (!service)
    throw InputError.at(['service'], `No service has the key "${key}". Give one that exists, or null.`);
  return service.id;
}

/** Saves a new plan, or replaces `target`. */
export function savePlan(
  context: Context,
  actor: Actor,
  draft: PlanDraft,
  target?: PlanTarget,
): Promise<SavedPlan> {
  const plan = parsePlan(draft.plan, ['plan']);
  return inTransaction(context.db, async (tx) => {
    const before = target && (await claim(tx, target));
    const stored: StoredPlan = {
      id: before?.id ?? randomUUID(),
      plan,
      serviceId: await serviceIdOf(tx, draft.service),
      version: (before?.version ?? 0) + 1,
      updatedAt: context.now(),
      updatedBy: actor.name,
    };
    await writePlan(tx, stored);
    const action = before ? 'plan.update' : 'plan.create';
    await recordAudit(tx, { at: stored.updatedAt, actor, action, subject: plan.name });
    return (await describePlans(tx, [stored]))[0]!;
  });
}

export function deletePlan(context: Context, actor: Actor, target: PlanTarget): Promise<void> {
  return inTransaction(context.db, async (tx) => {
    const { id, plan } = await claim(tx, target);
    await removePlan(tx, id);
    await recordAudit(tx, { at: context.now(), actor, action: 'plan.delete', subject: plan.name });
  });
}
