// Taking messages out of the outbox, and writing down how each attempt went.
import type { Alert } from '../../model/notify/alert.js';
import type { Letter } from '../../model/notify/letter.js';
import type { ChannelType } from '../../model/notify/channel.js';
import type { MessageStatus } from '../../model/notify/outbox.js';
import { type Instant, MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';

/** A message whose process died is free again this long after its lease was last renewed. */
export const LEASE_MS = 30 * SECOND_MS;
/** A time that was written down further ahead than this means that the clock has since been stepped back. */
const SKEW_MS = MINUTE_MS;

/** The attempt's number fences it: once another attempt has begun, this one can write nothing. */
interface Lease {
  id: number;
  attempts: number;
}

export interface ClaimedMessage extends Lease {
  uid: string;
  channel: ChannelType;
  channelKey: string | null;
  destination: string | null;
  digestible: boolean;
  isDigest: boolean;
  incident: string | null;
  lane: string;
  serviceId: number | null;
  recipients: string[];
  pending: string[];
  /** Those of `pending` that have every earlier message of the lane, and so may get this one. */
  ready: string[];
  /** Some recipient has it already. */
  hasReached: boolean;
  createdAt: Instant;
  sealed: string | null;
}

export interface DeliveryResult {
  status: MessageStatus;
  recipients: string[];
  pending: string[];
  /** It reached someone, or was kept. */
  reached: boolean;
  blocking: boolean;
  dueAt: Instant;
  letter: Letter | null;
  error: string | null;
  refused: boolean;
  answer: string | null;
}

/** Whether the time has come for the message `o`. */
export function isRetryDue(now: Instant): Prisma.Sql {
  return Prisma.sql`(o.due_at <= ${new Date(now)} OR o.scheduled_at > ${new Date(now + SKEW_MS)})`;
}

/** Locks the messages whose turn it is, untried ones first, and of those alerts before reports and other bulk mail. */
export async function findDueMessages(
  tx: Db,
  channel: ChannelType,
  limit: number,
  now: Instant,
): Promise<ClaimedMessage[]> {
  const [at, horizon] = [new Date(now), new Date(now + SKEW_MS)];
  const rows = await tx.$queryRaw<(Omit<ClaimedMessage, 'createdAt'> & { createdAt: Date })[]>`
    SELECT o.id, o.attempts, o.uid, o.channel, o.channel_key AS "channelKey", o.destination, o.digestible,
      o.is_digest AS "isDigest", o.incident, o.lane, o.service_id AS "serviceId", o.recipients, o.pending,
      turn.ready, o.sent_at IS NOT NULL AS "hasReached", o.created_at AS "createdAt", o.sealed
    FROM outbox o, LATERAL (
      SELECT ARRAY(
        SELECT recipient FROM unnest(o.pending) AS recipient WHERE NOT EXISTS (
          SELECT FROM outbox earlier
          WHERE earlier.status = 'waiting' AND earlier.lane = o.lane AND earlier.id < o.id
            AND earlier.blocking AND recipient = ANY(earlier.pending))
      ) AS ready
    ) turn
    WHERE o.status = 'waiting' AND o.channel = ${channel}
      AND (o.attempts = 0 AND NOT o.is_digest OR ${isRetryDue(now)})
      AND (o.attempts > 0 OR o.gather_ms = 0 OR NOT EXISTS (
        SELECT FROM outbox last WHERE last.lane = o.lane AND last.sent_at <= ${horizon}
          AND last.sent_at > ${at}::timestamptz - o.gather_ms * interval '1 millisecond'))
      AND coalesce(o.destination, '') <> ALL(ARRAY(
        SELECT name FROM destinations WHERE paused_until > ${at} AND paused_at <= ${horizon}))
      AND (cardinality(turn.ready) > 0 OR cardinality(o.pending) = 0)
    ORDER BY o.attempts > 0, (o.digestible OR o.is_digest) DESC, o.due_at, o.id LIMIT ${limit}
    FOR UPDATE OF o SKIP LOCKED`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.getTime() }));
}

export async function leaseMessages(
  tx: Db,
  messages: ClaimedMessage[],
  now: Instant,
): Promise<ClaimedMessage[]> {
  await tx.$executeRaw`
    UPDATE outbox SET attempts = attempts + 1, due_at = ${new Date(now + LEASE_MS)}, scheduled_at = ${new Date(now)}
    WHERE id = ANY(${messages.map(({ id }) => id)}::int[])`;
  return messages.map((message) => ({ ...message, attempts: message.attempts + 1 }));
}

export async function findWaitingChannels(db: Db): Promise<ChannelType[]> {
  const rows = await db.$queryRaw<{ channel: ChannelType }[]>`
    SELECT DISTINCT channel FROM outbox WHERE status = 'waiting'`;
  return rows.map(({ channel }) => channel);
}

export async function renewLease(db: Db, { id, attempts }: Lease, now: Instant): Promise<void> {
  const data = { dueAt: new Date(now + LEASE_MS), scheduledAt: new Date(now) };
  await db.outboxMessage.updateMany({ where: { id, attempts }, data });
}

export async function recordDelivery(
  db: Db,
  { id, attempts }: Lease,
  outcome: DeliveryResult,
  now: Instant,
): Promise<void> {
  const { status, recipients, pending, reached, blocking, dueAt, letter, error, refused, answer } = outcome;
  await db.$executeRaw`
    UPDATE outbox SET status = ${status}, recipients = ${recipients}::text[], pending = ${pending}::text[],
      blocking = ${blocking}, due_at = ${new Date(dueAt)}, scheduled_at = ${new Date(now)},
      sent_at = coalesce(sent_at, ${reached ? new Date(now) : null}::timestamptz),
      letter = CASE WHEN sent_at IS NULL THEN coalesce(${letter && JSON.stringify(letter)}::jsonb, letter) ELSE letter END,
      error = ${error}, refused = ${refused}, answer = ${answer}
    WHERE id = ${id} AND attempts = ${attempts}`;
}

export async function pauseDestination(db: Db, name: string, now: Instant, until: Instant): Promise<void> {
  await db.$executeRaw`
    INSERT INTO destinations (name, paused_at, paused_until) VALUES (${name}, ${new Date(now)}, ${new Date(until)})
    ON CONFLICT (name) DO UPDATE SET paused_at = excluded.paused_at, paused_until = CASE
      WHEN destinations.paused_at > ${new Date(now + SKEW_MS)} THEN excluded.paused_until
      ELSE greatest(destinations.paused_until, excluded.paused_until) END`;
}

export async function resumeDestination(db: Db, name: string): Promise<void> {
  await db.destination.updateMany({ where: { name }, data: { pausedUntil: null } });
}

interface Affected {
  channel?: ChannelType;
  channelKey?: string;
  serviceIds?: number[];
}

/** Ends the wait of failed messages whose settings have changed. A wait as short as a lease may be one, and stays. */
export async function retryNow(
  db: Db,
  { channel, channelKey, serviceIds }: Affected,
  now: Instant,
): Promise<void> {
  await db.$executeRaw`
    UPDATE outbox SET due_at = ${new Date(now)}
    WHERE status = 'waiting' AND attempts > 0 AND due_at > scheduled_at + ${LEASE_MS} * interval '1 millisecond'
      ${channel ? Prisma.sql`AND channel = ${channel}` : Prisma.empty}
      ${channelKey ? Prisma.sql`AND channel_key = ${channelKey}` : Prisma.empty}
      ${serviceIds ? Prisma.sql`AND service_id = ANY(${serviceIds}::int[])` : Prisma.empty}`;
}

/** Null forgets it, for all messages of the incident. */
export async function saveSentWith(
  db: Db,
  { id, lane, incident }: ClaimedMessage,
  sentWith: string | null,
): Promise<void> {
  await db.outboxMessage.updateMany({ where: sentWith ? { id } : { lane, incident }, data: { sentWith } });
}

export async function findSentWith(db: Db, { lane, incident }: ClaimedMessage): Promise<string | null> {
  const where = { lane, incident, sentWith: { not: null } };
  return (
    (await db.outboxMessage.findFirst({ where, select: { sentWith: true }, orderBy: { id: 'asc' } }))
      ?.sentWith ?? null
  );
}

/** In the order in which they were raised. */
export async function loadAlerts(db: Db, messageId: number): Promise<Alert[]> {
  const rows = await db.outboxAlert.findMany({
    where: { messageId },
    select: { alert: true },
    orderBy: { id: 'asc' },
  });
  return rows.map(({ alert }) => alert as unknown as Alert);
}

/** The `uid` of each earlier message that began the thread of an outage that this one speaks of, oldest first. */
export async function findThreadRoots(db: Db, { id, lane }: ClaimedMessage): Promise<string[]> {
  const rows = await db.$queryRaw<{ uid: string }[]>`
    SELECT uid FROM outbox WHERE id IN (
      SELECT min(o.id) FROM outbox_alerts a JOIN outbox o ON o.id = a.message_id
      WHERE a.outage_start IN (SELECT outage_start FROM outbox_alerts WHERE message_id = ${id})
        AND o.lane = ${lane} AND o.id < ${id}
      GROUP BY a.outage_start
    ) ORDER BY id`;
  return rows.map(({ uid }) => uid);
}
