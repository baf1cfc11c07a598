import { hashToken, newToken } from '../../accounts/tokens.js';
import type { Actor } from '../../model/base/actor.js';
import type { HeartbeatState } from '../../model/api/settings.js';
import { ConflictError, NotFoundError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { findHeartbeat, markHeartbeat, saveHeartbeatHash } from '../../store/monitoring/heartbeats.js';
import { enqueueChecks } from '../../store/monitoring/queue.js';
import type { Context } from '../context.js';
import { requireMonitor, requireWholeService } from './find.js';

export const HEARTBEAT_PATH = '/api/v1/heartbeats';

async function requireHeartbeatId(db: Db, key: string, monitorKey: string): Promise<number> {
  const monitor = requireMonitor(await requireWholeService(db, key), monitorKey);
  if (!monitor.settings.heartbeat) throw new ConflictError(`The monitor "${monitorKey}" is not a heartbeat.`);
  return monitor.id;
}

export async function readHeartbeat(
  context: Context,
  key: string,
  monitorKey: string,
): Promise<HeartbeatState> {
  const { hasUrl, calledAt } = await findHeartbeat(
    context.db,
    await requireHeartbeatId(context.db, key, monitorKey),
  );
  return { hasUrl, lastCalledAt: calledAt === null ? null : toIso(calledAt) };
}

/** Only its hash is stored, so the URL is shown this once. It is no setting, so a service of the file gets one too. */
export function renewHeartbeatUrl(
  context: Context,
  actor: Actor,
  key: string,
  monitorKey: string,
): Promise<string> {
  return inTransaction(context.db, async (tx) => {
    const token = newToken();
    await saveHeartbeatHash(tx, await requireHeartbeatId(tx, key, monitorKey), hashToken(token));
    const detail = `The monitor ${monitorKey} has a new heartbeat URL.`;
    await recordAudit(tx, { at: context.now(), actor, action: 'heartbeat.renew', subject: key, detail });
    return `${context.publicUrl}${HEARTBEAT_PATH}/${token}`;
  });
}

/** A paused monitor takes the call too, so that a pause in Nines does not make the job fail. */
export async function recordHeartbeat(context: Context, token: string): Promise<void> {
  const now = context.now();
  const monitor = await markHeartbeat(context.db, hashToken(token), now);
  if (!monitor)
    throw new NotFoundError('No monitor has this heartbeat URL. It may have been replaced by a new one.');
  // The outage ends with this call, not some seconds later with the next check.
  if (monitor.endsSilence) await enqueueChecks(context.db, [monitor.id], now);
}
