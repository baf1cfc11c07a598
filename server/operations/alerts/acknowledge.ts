import { isAcknowledged } from '../../alerts/reminder.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError } from '../../model/base/errors.js';
import { loadAlertState, lockAlerts, saveAcknowledgement } from '../../store/outbox/alert-states.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

/** Stops the reminders of the outage that is going on. The first person to do so keeps the credit. */
export async function acknowledgeOutage(context: Context, actor: Actor, key: string): Promise<void> {
  const { id, name } = await requireService(context.db, key);
  await inTransaction(context.db, async (tx) => {
    await lockAlerts(tx);
    const { memory, acknowledged } = await loadAlertState(tx, id);
    const outage = memory?.outage.open;
    if (!outage) throw new ConflictError(`${name} has no outage to acknowledge.`);
    if (isAcknowledged(outage, acknowledged?.at ?? null)) return;
    // Another server's clock may be a little ahead of this one.
    const at = Math.max(context.now(), outage.toldAt);
    await saveAcknowledgement(tx, id, actor.name, at);
    await recordAudit(tx, { at, actor, action: 'outage.acknowledge', subject: key });
  });
}
