// Folding messages into digests, and what each destination has had lately.
import { randomUUID } from 'node:crypto';
import { STORM_WINDOW_MS, type Traffic } from '../../alerts/storm.js';
import type { Instant } from '../../model/base/time.js';
import type { DigestFacts } from '../../model/notify/digest.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { type ClaimedMessage, isRetryDue } from './delivery.js';

const MAX_NAMED = 20;

export async function loadTraffic(db: Db, names: string[]): Promise<Map<string, Traffic>> {
  const rows = await db.$queryRaw<{ name: string; traffic: Traffic }[]>`
    SELECT name, traffic FROM destinations WHERE name = ANY(${names}::text[]) AND traffic IS NOT NULL`;
  return new Map(rows.map(({ name, traffic }) => [name, traffic]));
}

export async function saveTraffic(db: Db, traffic: Map<string, Traffic>): Promise<void> {
  await db.$executeRaw`
    INSERT INTO destinations (name, traffic) SELECT * FROM jsonb_each(${JSON.stringify(Object.fromEntries(traffic))}::jsonb)
    ON CONFLICT (name) DO UPDATE SET traffic = excluded.traffic`;
}

export interface Storm {
  name: string;
  recipient: string;
  /** One of its messages, for where they go. */
  sample: ClaimedMessage;
  begins: boolean;
  /** The messages that go by themselves. */
  spared: number[];
}

/** The first digest of a storm gathers for a minute. Each later one follows a minute after the last. */
async function openDigest(tx: Db, { name, recipient, sample, begins }: Storm, now: Instant): Promise<number> {
  const lane = `digest:${name}`;
  const open = await tx.outboxMessage.findFirst({
    where: { status: 'waiting', lane, attempts: 0 },
    select: { id: true },
  });
  if (open) return open.id;
  const data = {
    uid: randomUUID(),
    channel: sample.channel,
    // An address has one digest, whichever channels and services name it.
    channelKey: sample.destination && sample.channelKey,
    destination: sample.destination,
    lane,
    isDigest: true,
    recipients: [recipient],
    pending: [recipient],
    gatherMs: STORM_WINDOW_MS,
    createdAt: new Date(now),
    scheduledAt: new Date(now),
    dueAt: new Date(begins ? now + STORM_WINDOW_MS : now),
  };
  return (await tx.outboxMessage.create({ data, select: { id: true } })).id;
}

/** Hands all that waits for this recipient to its digest, in one statement however much that is. */
export async function foldIntoDigest(tx: Db, storm: Storm, now: Instant): Promise<void> {
  const digestId = await openDigest(tx, storm, now);
  await tx.$executeRaw`
    WITH folded AS MATERIALIZED (
      SELECT o.id, ARRAY(SELECT one FROM unnest(o.pending) AS one WHERE lower(one) <> lower(${storm.recipient})) AS rest
      FROM outbox o
      WHERE o.status = 'waiting' AND o.channel = ${storm.sample.channel} AND o.digestible
        AND (o.attempts = 0 OR ${isRetryDue(now)}) AND o.id <> ALL(${storm.spared}::int[])
        AND EXISTS (SELECT FROM unnest(o.pending) AS one WHERE lower(one) = lower(${storm.recipient}))
      FOR UPDATE SKIP LOCKED
    ), updated AS (
      UPDATE outbox o SET pending = folded.rest,
        status = CASE WHEN cardinality(folded.rest) = 0 THEN 'digested' ELSE o.status END,
        error = CASE WHEN cardinality(folded.rest) > 0 THEN o.error END,
        refused = o.refused AND cardinality(folded.rest) > 0
      FROM folded WHERE o.id = folded.id
    )
    INSERT INTO outbox_digested (digest_id, message_id) SELECT ${digestId}, id FROM folded ON CONFLICT DO NOTHING`;
}

export async function loadDigest(db: Db, digestId: number): Promise<DigestFacts> {
  const members = Prisma.sql`(
    SELECT m.*, coalesce(jsonb_typeof(s.memory -> 'outage' -> 'open') = 'object', false) AS "isDown" FROM (
      SELECT o.service_id, min(o.id) AS first, array_agg(DISTINCT a.event) AS events
      FROM outbox_digested d JOIN outbox o ON o.id = d.message_id JOIN outbox_alerts a ON a.message_id = o.id
      WHERE d.digest_id = ${digestId} GROUP BY o.service_id
    ) m LEFT JOIN alert_states s USING (service_id))`;
  return {
    groups: await db.$queryRaw`
      SELECT events, "isDown", count(*)::int AS services FROM ${members} m GROUP BY events, "isDown"`,
    named: await db.$queryRaw`
      SELECT s.name, m.events, m."isDown" FROM ${members} m JOIN services s ON s.id = m.service_id
      ORDER BY m.first LIMIT ${MAX_NAMED}`,
  };
}
