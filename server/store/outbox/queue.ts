// Putting messages into the outbox.
import { randomUUID } from 'node:crypto';
import type { Alert } from '../../model/notify/alert.js';
import type { Channel } from '../../model/notify/outbox.js';
import { type Instant, toIso } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** Alerts of one service, on their way to its recipients or to one of its webhooks. */
export interface Dispatch {
  channel: Channel;
  lane: string;
  serviceId: number;
  recipients: string[];
  alerts: Alert[];
}

interface LaneMessage {
  id: number;
  lane: string;
}

export async function insertSealedMail(db: Db, to: string, sealed: string, now: Instant): Promise<void> {
  const uid = randomUUID();
  const at = new Date(now);
  await db.outboxMessage.createMany({
    data: {
      uid,
      channel: 'mail',
      lane: uid,
      recipients: [to],
      pending: [to],
      sealed,
      createdAt: at,
      dueAt: at,
    },
  });
}

/** The update also locks each message, so that no delivery starts before the alerts that join it are committed. */
function reopenUntried(tx: Db, dispatches: Dispatch[], gatherMs: number): Promise<LaneMessage[]> {
  const lanes = dispatches.map(({ lane, recipients }) => ({ lane, recipients }));
  return tx.$queryRaw`
    UPDATE outbox SET recipients = given.recipients, pending = given.recipients, gather_ms = ${gatherMs}
    FROM jsonb_to_recordset(${JSON.stringify(lanes)}::jsonb) AS given(lane text, recipients text[])
    WHERE outbox.status = 'waiting' AND outbox.lane = given.lane AND outbox.attempts = 0
    RETURNING outbox.id, outbox.lane`;
}

function insertMessages(
  tx: Db,
  dispatches: Dispatch[],
  gatherMs: number,
  now: Instant,
): Promise<LaneMessage[]> {
  const rows = dispatches.map(({ alerts, ...message }) => ({ ...message, uid: randomUUID() }));
  return tx.$queryRaw`
    INSERT INTO outbox (uid, channel, lane, service_id, recipients, pending, gather_ms, created_at, due_at)
    SELECT uid, channel, lane, "serviceId", recipients, recipients, ${gatherMs}, ${new Date(now)}, ${new Date(now)}
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS given(uid text, channel text, lane text, "serviceId" int, recipients text[])
    RETURNING id, lane`;
}

/** Unless `gatherMs` is zero, alerts join the message of their lane that has not been tried yet, if there is one. */
export async function queueAlerts(
  tx: Db,
  dispatches: Dispatch[],
  gatherMs: number,
  now: Instant,
): Promise<void> {
  if (dispatches.length === 0) return;
  const untried = gatherMs > 0 ? await reopenUntried(tx, dispatches, gatherMs) : [];
  const messageIds = new Map(untried.sort((a, b) => a.id - b.id).map(({ lane, id }) => [lane, id]));
  const unplaced = dispatches.filter(({ lane }) => !messageIds.has(lane));
  for (const { lane, id } of await insertMessages(tx, unplaced, gatherMs, now)) messageIds.set(lane, id);

  const rows = dispatches.flatMap(({ lane, alerts }) =>
    alerts.map((alert) => ({
      message: messageIds.get(lane),
      start: alert.outageStart === undefined ? null : toIso(alert.outageStart),
      alert,
    })),
  );
  await tx.$executeRaw`
    INSERT INTO outbox_alerts (message_id, event, outage_start, alert)
    SELECT message, alert->>'event', start, alert
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given(message int, start timestamptz, alert jsonb)`;
}
