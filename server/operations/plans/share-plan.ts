// Links that need no account. Each holds a copy of one plan, so it shows no later change and nothing else.
import { randomUUID } from 'node:crypto';
import { hashToken, newToken } from '../../accounts/tokens.js';
import type { NewPlanLink, PlanLink } from '../../model/api/plan.js';
import type { Actor } from '../../model/base/actor.js';
import { NotFoundError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import { type Plan, planSchema } from '../../model/plan/plan.js';
import { parsePlan } from '../../planner/parse-plan.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import {
  findPlanLink,
  findPlanLinks,
  insertPlanLink,
  removePlanLink,
  type StoredPlanLink,
} from '../../store/plans/plan-links.js';
import type { Context } from '../context.js';

function describeLink({ id, plan, createdAt, createdBy }: StoredPlanLink): PlanLink {
  return { id, name: plan.name, createdAt: toIso(createdAt), createdBy };
}

export function sharePlan(context: Context, actor: Actor, input: Plan): Promise<NewPlanLink> {
  const token = newToken();
  const plan = parsePlan(input, ['plan']);
  const link = {
    id: randomUUID(),
    tokenHash: hashToken(token),
    plan,
    createdAt: context.now(),
    createdBy: actor.name,
  };
  return inTransaction(context.db, async (tx) => {
    await insertPlanLink(tx, link);
    await recordAudit(tx, { at: link.createdAt, actor, action: 'plan.share', subject: plan.name });
    return { ...describeLink(link), token };
  });
}

export async function listPlanLinks(
  { db }: Context,
  page: { skip: number; limit: number },
): Promise<PlanLink[]> {
  return (await findPlanLinks(db, page)).map(describeLink);
}

export function revokePlanLink(context: Context, actor: Actor, id: string): Promise<void> {
  return inTransaction(context.db, async (tx) => {
    const link = await findPlanLink(tx, { id });
    if (!link) throw new NotFoundError('There is no such link. It may have been revoked already.');
    await removePlanLink(tx, id);
    await recordAudit(tx, { at: context.now(), actor, action: 'plan.unshare', subject: link.plan.name });
  });
}

export async function readSharedPlan({ db }: Context, token: string): Promise<{ plan: Plan }> {
  const link = await findPlanLink(db, { tokenHash: hashToken(token) });
  if (!link)
    throw new NotFoundError('This link is incomplete, or has been revoked. Ask its sender for a new one.');
  return { plan: planSchema.parse(link.plan) };
}
