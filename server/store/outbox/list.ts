// Reading the outbox, for people.
import type { Letter } from '../../model/notify/letter.js';
import type { Channel, MessageStatus } from '../../model/notify/outbox.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { epochMs } from '../monitoring/open-intervals.js';

export interface StoredMessage {
  id: number;
  channel: Channel;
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
  /** Only those whose last attempt failed. */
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
    !withAccountMail && Prisma.sql`o.service_id IS NOT NULL`,
  ].filter((condition) => !!condition);
}

/** Newest first. */
export function findMessages(db: Db, filter: MessageFilter): Promise<StoredMessage[]> {
  return db.$queryRaw`
    SELECT o.id, o.channel, o.recipients, o.pending, o.status, o.attempts, o.error, o.letter, o.sealed,
      ${epochMs('o.created_at')} AS "createdAt", ${epochMs('o.due_at')} AS "dueAt", ${epochMs('o.sent_at')} AS "sentAt",
      (SELECT json_build_object('key', key, 'name', name) FROM services WHERE id = o.service_id) AS service,
      ARRAY(SELECT event FROM outbox_alerts WHERE message_id = o.id GROUP BY event ORDER BY min(id)) AS events
    FROM outbox o WHERE ${Prisma.join(conditionsOf(filter), ' AND ')}
    ORDER BY o.id DESC LIMIT ${filter.limit}`;
}
