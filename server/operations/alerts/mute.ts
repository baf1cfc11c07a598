import type { Actor } from '../../model/base/actor.js';
import { MAX_MUTE, type MuteInput } from '../../model/api/alerts.js';
import { toMs } from '../../model/base/duration.js';
import { InputError } from '../../model/base/errors.js';
import { formatTime } from '../../model/wording/format.js';
import { parseTime } from '../../model/base/zone.js';
import { loadAlertState, lockAlerts, saveMute } from '../../store/outbox/alert-states.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { inTransaction } from '../../store/db/database.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';

/** Holds back a service's alerts until a set time. Its ledger is not touched. */
export async function muteService(
  context: Context,
  actor: Actor,
  key: string,
  input: MuteInput,
): Promise<void> {
  const { id, settings } = await requireService(context.db, key);
  const { timezone } = settings.sla;
  const now = context.now();
  const end = input.duration ? now + Math.round(toMs(input.duration)) : parseTime(input.until!, timezone)!;
  if (end <= now) throw InputError.at(['until'], 'Give a time in the future.');
  if (end > now + toMs(MAX_MUTE)) throw InputError.at(['until'], 'Give a time within the next year.');

  await inTransaction(context.db, async (tx) => {
    await lockAlerts(tx);
    const { mute } = await loadAlertState(tx, id);
    const start = mute && mute.end > now ? mute.start : now;
    await saveMute(tx, id, { start, end, by: actor.name }, now);
    const detail = `Until ${formatTime(end, timezone)} (${timezone})`;
    await recordAudit(tx, { at: now, actor, action: 'service.mute', subject: key, detail });
  });
}

export async function unmuteService(context: Context, actor: Actor, key: string): Promise<void> {
  const { id } = await requireService(context.db, key);
  await inTransaction(context.db, async (tx) => {
    await lockAlerts(tx);
    const now = context.now();
    const { mute } = await loadAlertState(tx, id);
    if (!mute || mute.end <= now) return;
    await saveMute(tx, id, { ...mute, end: now }, now);
    await recordAudit(tx, { at: now, actor, action: 'service.unmute', subject: key });
  });
}
