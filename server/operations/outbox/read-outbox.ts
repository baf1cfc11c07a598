import { type Actor, hasRole } from '../../model/base/actor.js';
import type { OutboxDetail, OutboxMessage } from '../../model/api/alerts.js';
import { NotFoundError } from '../../model/base/errors.js';
import { toIso } from '../../model/base/time.js';
import { findMessages, type StoredMessage } from '../../store/outbox/list.js';
import { requireService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { openSealedMail } from './queue-mail.js';

interface OutboxQuery {
  service?: string;
  failing?: boolean;
  beforeId?: number;
  limit: number;
}

function viewOf(context: Context, { sealed, dueAt, ...message }: StoredMessage): OutboxDetail {
  const opened = sealed === null ? null : openSealedMail(context, sealed);
  const letter = opened?.letter ?? message.letter;
  return {
    ...message,
    events: opened ? [opened.event] : message.events,
    subject: letter?.subject ?? null,
    letter,
    createdAt: toIso(message.createdAt),
    sentAt: message.sentAt === null ? null : toIso(message.sentAt),
    nextAttemptAt: message.status === 'waiting' && message.error !== null ? toIso(dueAt) : null,
  };
}

/** A mail about an account signs its reader in, and shows who has one. So only admins learn that it exists. */
const readsAccountMail = (actor: Actor): boolean => hasRole(actor, 'admin');

export async function listOutbox(
  context: Context,
  actor: Actor,
  { service, ...query }: OutboxQuery,
): Promise<OutboxMessage[]> {
  const serviceId = service === undefined ? undefined : (await requireService(context.db, service)).id;
  const stored = await findMessages(context.db, {
    ...query,
    serviceId,
    withAccountMail: readsAccountMail(actor),
  });
  return stored.map((message) => viewOf(context, message)).map(({ letter, ...message }) => message);
}

export async function readMessage(context: Context, actor: Actor, id: number): Promise<OutboxDetail> {
  const [message] = await findMessages(context.db, {
    id,
    limit: 1,
    withAccountMail: readsAccountMail(actor),
  });
  if (!message) throw new NotFoundError(`The outbox has no message ${id}.`);
  return viewOf(context, message);
}
