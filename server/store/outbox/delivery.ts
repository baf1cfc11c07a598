// Taking messages out of the outbox, and writing down how each attempt went.
import { MAX_PAUSE_MS } from '../../alerts/retry.js';
import type { Alert } from '../../model/notify/alert.js';
import type { Letter } from '../../model/notify/letter.js';
import type { Channel, MessageStatus } from '../../model/notify/outbox.js';
import { type Instant, SECOND_MS } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** A message whose process died is free again this long after its lease was last renewed. */
export const LEASE_MS = 30 * SECOND_MS;

/** The attempt's number fences it: once another attempt has begun, this one can write nothing. */
interface Lease {
  id: number;
  attempts: number;
}

export interface ClaimedMessage extends Lease {
  uid: string;
  channel: Channel;
  lane: string;
  serviceId: number | null;
  recipients: string[];
  pending: string[];
  /** Those of `pending` that have every earlier message of the lane, and so may get this one. */
  ready: string[];
  createdAt: Instant;
  sealed: string | null;
}

export interface DeliveryResult {
  status: MessageStatus;
  pending: string[];
  /** It reached someone, or was kept. */
  reached: boolean;
  blocking: boolean;
  dueAt: Instant;
  letter: Letter | null;
  error: string | null;
}

/** Leases the messages whose turn it is, untried ones first. */
export async function claimMessages(
  db: Db,
  channel: Channel,
  limit: number,
  now: Instant,
): Promise<ClaimedMessage[]> {
  const at = new Date(now);
  // Nothing is ever put off for longer, so a time beyond this one means that the clock was stepped back.
  const horizon = new Date(now + MAX_PAUSE_MS + LEASE_MS);
  const rows = await db.$queryRaw<(Omit<ClaimedMessage, 'createdAt'> & { createdAt: Date })[]>`
    WITH due AS MATERIALIZED (
      SELECT o.id, turn.ready FROM outbox o, LATERAL (
        SELECT ARRAY(
          SELECT recipient FROM unnest(o.pending) AS recipient WHERE NOT EXISTS (
            SELECT FROM outbox earlier
            WHERE earlier.status = 'waiting' AND earlier.lane = o.lane AND earlier.id < o.id
              AND earlier.blocking AND recipient = ANY(earlier.pending))
        ) AS ready
      ) turn
      WHERE o.status = 'waiting' AND o.channel = ${channel}
        AND CASE WHEN o.attempts > 0 THEN o.due_at <= ${at} OR o.due_at > ${horizon}
          ELSE o.gather_ms = 0 OR NOT EXISTS (
            SELECT FROM outbox last WHERE last.lane = o.lane AND last.sent_at <= ${horizon}
              AND last.sent_at > ${at}::timestamptz - o.gather_ms * interval '1 millisecond')
          END
        AND (cardinality(turn.ready) > 0 OR cardinality(o.pending) = 0)
      ORDER BY o.attempts > 0, o.due_at, o.id LIMIT ${limit}
      FOR UPDATE OF o SKIP LOCKED
    )
    UPDATE outbox o SET attempts = o.attempts + 1, due_at = ${new Date(now + LEASE_MS)}
    FROM due WHERE o.id = due.id
    RETURNING o.id, o.attempts, o.uid, o.channel, o.lane, o.service_id AS "serviceId", o.recipients, o.pending,
      due.ready, o.created_at AS "createdAt", o.sealed`;
  return rows.map((row) => ({ ...row, createdAt: row.createdAt.getTime() }));
}

export async function hasWaitingMessages(db: Db): Promise<boolean> {
  const rows = await db.$queryRaw<
    unknown[]
  >`SELECT 1 FROM outbox WHERE status = 'waiting' ORDER BY lane LIMIT 1`;
  return rows.length > 0;
}

export async function renewLease(db: Db, { id, attempts }: Lease, now: Instant): Promise<void> {
  await db.outboxMessage.updateMany({ where: { id, attempts }, data: { dueAt: new Date(now + LEASE_MS) } });
}

export async function recordDelivery(
  db: Db,
  { id, attempts }: Lease,
  outcome: DeliveryResult,
  now: Instant,
): Promise<void> {
  const { status, pending, reached, blocking, dueAt, letter, error } = outcome;
  await db.$executeRaw`
    UPDATE outbox SET status = ${status}, pending = ${pending}::text[], blocking = ${blocking},
      due_at = ${new Date(dueAt)}, sent_at = coalesce(sent_at, ${reached ? new Date(now) : null}::timestamptz),
      letter = CASE WHEN sent_at IS NULL THEN coalesce(${letter && JSON.stringify(letter)}::jsonb, letter) ELSE letter END,
      error = ${error}
    WHERE id = ${id} AND attempts = ${attempts}`;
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
