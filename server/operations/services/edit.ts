// What every change to a stored service goes through: the lock, the version, the audit trail and a first check.
import type { Backdating } from '../../model/api/change.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, StaleError } from '../../model/base/errors.js';
import { type AuditEvent, recordAudit } from '../../store/accounts/audit.js';
import type { Db } from '../../store/db/database.js';
import { enqueueChecks } from '../../store/monitoring/queue.js';
import { retryNow } from '../../store/outbox/delivery.js';
import type { WholeService } from '../../store/services/service-writes.js';
import type { Context } from '../context.js';
import { checkReferences } from './check-references.js';
import type { ServiceDraft } from './service-draft.js';
import { requireWholeService } from './find.js';
import { saveDrafts, withServicesLocked } from './save.js';

/** Which service to change, and the version of it that the caller saw. Without one, any version will do. */
export interface ServiceRef {
  key: string;
  version?: number;
}

export interface Edit extends Pick<AuditEvent, 'action' | 'detail'> {
  draft: ServiceDraft;
  /** Why its terms change, and from when. */
  terms?: Partial<Backdating>;
}

export function requireEditable({ key, source, archivedAt }: WholeService): void {
  if (archivedAt !== null) throw new ConflictError(`"${key}" is archived. Restore it first.`);
  if (source === 'file') {
    throw new ConflictError(`"${key}" is set in the config file. Change it there, and restart Nines.`);
  }
  if (source === 'builtin')
    throw new ConflictError(`"${key}" is built in. It can be archived, but not changed.`);
}

/** An edit that changes nothing leaves no trace. Call it with the services locked. */
export async function saveEdit(
  context: Context,
  tx: Db,
  actor: Actor,
  { draft, action, detail, terms }: Edit,
): Promise<WholeService> {
  const { key } = draft.settings;
  await checkReferences(tx, draft, context.now());
  const { changed, monitorIds } = await saveDrafts(context, tx, [draft], { author: actor.name, ...terms });
  await enqueueChecks(tx, monitorIds, context.now());
  if (changed.length > 0 && draft.before)
    await retryNow(tx, { serviceIds: [draft.before.id] }, context.now());
  if (changed.length > 0 || terms?.from)
    await recordAudit(tx, { at: context.now(), actor, action, subject: key, detail });
  return requireWholeService(tx, key);
}

export function editService(
  context: Context,
  actor: Actor,
  { key, version }: ServiceRef,
  edit: (service: WholeService) => Edit | Promise<Edit>,
): Promise<WholeService> {
  return withServicesLocked(context, async (tx) => {
    const service = await requireWholeService(tx, key);
    if (version !== undefined && version !== service.version) {
      throw new StaleError(
        `Someone else has changed "${key}" since you read it. Read it again, and repeat your change.`,
      );
    }
    return saveEdit(context, tx, actor, await edit(service));
  });
}
