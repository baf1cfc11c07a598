// Putting messages into the outbox.
import { randomUUID } from 'node:crypto';
import type { Alert } from '../../model/notify/alert.js';
import type { ChannelType } from '../../model/notify/channel.js';
import { type Instant, toIso } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** Alerts of one service, on their way to its recipients or to one of its channels or webhooks. */
export interface Dispatch {
  channel: ChannelType;
  channelKey?: string;
  destination?: string;
  digestible: boolean;
  /** The incident that it triggers or resolves. Such a message is never gathered. */
  incident?: string;
  lane: string;
  serviceId: number;
  recipients: string[];
  alerts: Alert[];
}

/**
 * Begins the lane of mail to subscribers. Strangers choose those addresses, and there may be thousands, so neither
 * their refusals nor their backlog may pass for trouble with alerts.
 */
export const SUBSCRIBER_LANE = 'subscriber:';

export async function insertSealedMails(
  db: Db,
  mails: { to: string[]; sealed: string }[],
  now: Instant,
  toSubscribers: boolean,
): Promise<void> {
  const at = new Date(now);
  const data = mails.map(({ to, sealed }) => {
    const uid = randomUUID();
    const lane = toSubscribers ? SUBSCRIBER_LANE + uid : uid;
    return { uid, channel: 'mail', lane, recipients: to, pending: to, sealed, createdAt: at, dueAt: at };
  });
  await db.outboxMessage.createMany({ data });
}

/** The update also locks each message, so that no delivery starts before the alerts that join it are committed. */
async function reopenUntried(tx: Db, dispatches: Dispatch[], gatherMs: number): Promise<Map<string, number>> {
  const lanes = dispatches.map(({ lane, recipients, digestible }) => ({ lane, recipients, digestible }));
  const rows = await tx.$queryRaw<{ id: number; lane: string }[]>`
    UPDATE outbox SET recipients = given.recipients, pending = given.recipients, gather_ms = ${gatherMs},
      digestible = outbox.digestible AND given.digestible
    FROM jsonb_to_recordset(${JSON.stringify(lanes)}::jsonb) AS given(lane text, recipients text[], digestible boolean)
    WHERE outbox.status = 'waiting' AND outbox.lane = given.lane AND outbox.attempts = 0 AND outbox.incident IS NULL
    RETURNING outbox.id, outbox.lane`;
  return new Map(rows.sort((a, b) => a.id - b.id).map(({ lane, id }) => [lane, id]));
}

/** Their ids rise in the order given, which is the order in which a lane sends them. */
async function insertMessages(
  tx: Db,
  dispatches: Dispatch[],
  gatherMs: number,
  now: Instant,
): Promise<Map<Dispatch, number>> {
  const rows = dispatches.map(({ alerts, ...message }, place) => ({ ...message, place, uid: randomUUID() }));
  const inserted = await tx.$queryRaw<{ id: number; uid: string }[]>`
    INSERT INTO outbox (uid, channel, channel_key, destination, digestible, incident, lane, service_id,
      recipients, pending, gather_ms, created_at, due_at)
    SELECT uid, channel, "channelKey", destination, digestible, incident, lane, "serviceId",
      recipients, recipients, CASE WHEN incident IS NULL THEN ${gatherMs} ELSE 0 END, ${new Date(now)}, ${new Date(now)}
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given(place int, uid text, channel text,
      "channelKey" text, destination text, digestible boolean, incident text, lane text, "serviceId" int, recipients text[])
    ORDER BY place RETURNING id, uid`;
  const ids = new Map(inserted.map(({ id, uid }) => [uid, id]));
  return new Map(rows.map(({ uid, place }) => [dispatches[place]!, ids.get(uid)!]));
}

/** Unless `gatherMs` is zero, alerts join the message of their lane that has not been tried yet, if there is one. */
export async function queueAlerts(
  tx: Db,
  dispatches: Dispatch[],
  gatherMs: number,
  now: Instant,
): Promise<void> {
  if (dispatches.length === 0) return;
  const gathered = gatherMs > 0 ? dispatches.filter(({ incident }) => !incident) : [];
  const untried =
    gathered.length > 0 ? await reopenUntried(tx, gathered, gatherMs) : new Map<string, number>();
  const unplaced = dispatches.filter(({ lane, incident }) => incident || !untried.has(lane));
  const inserted = await insertMessages(tx, unplaced, gatherMs, now);

  const rows = dispatches.flatMap((dispatch) =>
    dispatch.alerts.map((alert) => ({
      message: inserted.get(dispatch) ?? untried.get(dispatch.lane),
      start: alert.outageStart === undefined ? null : toIso(alert.outageStart),
      alert,
    })),
  );
  await tx.$executeRaw`
    INSERT INTO outbox_alerts (message_id, event, outage_start, alert)
    SELECT message, alert->>'event', start, alert
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given(message int, start timestamptz, alert jsonb)`;
}
