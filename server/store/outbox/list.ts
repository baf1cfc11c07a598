// Reading the outbox, for people.
import type { Letter } from '../../model/notify/letter.js';
import type { ChannelType } from '../../model/notify/channel.js';
import type { MessageStatus } from '../../model/notify/outbox.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { SUBSCRIBER_LANE } from './queue.js';
import { Prisma } from '../generated/client.js';
import { epochMs } from '../monitoring/open-intervals.js';

export interface StoredMessage {
  id: number;
  channel: ChannelType;
  channelKey: string | null;
  digestId: number | null;
  refused: boolean;
  answer: string | null;
  service: { key: string; name: string } | null;
  events: string[];
  recipients: string[];
  pending: string[];
  status: MessageStatus;
  attempts: number;
  error: string | null;
  createdAt: Instant;
  dueAt: Instant;
  sentAt: Instant | null;
  letter: Letter | null;
  sealed: string | null;
}

interface MessageFilter {
  id?: number;
  beforeId?: number;
  serviceId?: number;
  /** Only those whose last attempt failed, less the mail to subscribers. */
  failing?: boolean;
  withAccountMail: boolean;
  limit: number;
}

function conditionsOf({ id, beforeId, serviceId, failing, withAccountMail }: MessageFilter): Prisma.Sql[] {
  return [
    Prisma.sql`true`,
    id !== undefined && Prisma.sql`o.id = ${id}`,
    beforeId !== undefined && Prisma.sql`o.id < ${beforeId}`,
    serviceId !== undefined && Prisma.sql`o.service_id = ${serviceId}`,
    failing && Prisma.sql`o.status IN ('waiting', 'failed') AND o.error IS NOT NULL`,
    failing && Prisma.sql`NOT starts_with(o.lane, ${SUBSCRIBER_LANE})`,
    !withAccountMail && Prisma.sql`o.sealed IS NULL`,
  ].filter((condition) => !!condition);
}

/** Newest first. A message that went into digests stands as the least advanced of them does. */
export function findMessages(db: Db, filter: MessageFilter): Promise<StoredMessage[]> {
  return db.$queryRaw`
    SELECT o.id, o.channel, o.channel_key AS "channelKey", o.recipients, o.attempts, o.error, o.refused, o.answer,
      o.letter, o.sealed, digest.id AS "digestId", o.pending || coalesce(digest.pending, '{}') AS pending,
      CASE WHEN o.status = 'digested' THEN digest.status ELSE o.status END AS status,
      ${epochMs('o.created_at')} AS "createdAt", ${epochMs('o.due_at')} AS "dueAt",
      ${epochMs('coalesce(o.sent_at, digest.sent_at)')} AS "sentAt",
      (SELECT json_build_object('key', key, 'name', name) FROM services WHERE id = o.service_id) AS service,
      CASE WHEN o.is_digest THEN '{digest}' ELSE
        ARRAY(SELECT event FROM outbox_alerts WHERE message_id = o.id GROUP BY event ORDER BY min(id)) END AS events
    FROM outbox o LEFT JOIN LATERAL (
      SELECT d.id, d.status, d.pending, d.sent_at FROM outbox_digested JOIN outbox d ON d.id = digest_id
      WHERE message_id = o.id ORDER BY d.status = 'sent', d.id DESC LIMIT 1
    ) digest ON true
    WHERE ${Prisma.join(conditionsOf(filter), ' AND ')}
    ORDER BY o.id DESC LIMIT ${filter.limit}`;
}
