// Writing notices. None of this touches the ledger.
import {
  MAX_NOTICE_UPDATES,
  type NoticeHead,
  type NoticeUpdateInput,
  type NoticeView,
} from '../../model/api/notice.js';
import type { Actor } from '../../model/base/actor.js';
import { ConflictError, InputError, NotFoundError } from '../../model/base/errors.js';
import { composeNoticeLetter } from '../../notify/compose/subscribers.js';
import { recordAudit } from '../../store/accounts/audit.js';
import { type Db, inTransaction, lock } from '../../store/db/database.js';
import { findNamedServices } from '../../store/status/named-services.js';
import { deleteNotice, insertNotice, insertUpdate, updateNotice } from '../../store/status/notices.js';
import type { Context } from '../context.js';
import { mailSubscribers } from './mail-subscribers.js';
import { listNotices, listPublicNotices } from './read-notices.js';

async function requireNotice(tx: Db, id: number): Promise<NoticeView> {
  const [notice] = await listNotices({ db: tx }, { id, limit: 1 });
  if (!notice) throw new NotFoundError(`There is no notice with the id ${id}.`);
  return notice;
}

async function fieldsOf(
  tx: Db,
  { title, services: keys }: NoticeHead,
): Promise<Parameters<typeof insertNotice>[1]> {
  const services = await findNamedServices(tx, { keys });
  const unknown = keys.findIndex((key) => !services.some((service) => service.key === key));
  if (unknown !== -1)
    throw InputError.at(['services', unknown], `No service has the key "${keys[unknown]}".`);
  const wasPublic = keys.length === 0 || services.some((service) => service.public);
  return { title, serviceIds: services.map(({ id }) => id), wasPublic };
}

/** Writers take turns, so that mail goes out in the order of the updates. */
function write(
  context: Context,
  actor: Actor,
  verb: string,
  change: (tx: Db) => Promise<NoticeView>,
): Promise<NoticeView> {
  return inTransaction(context.db, async (tx) => {
    await lock(tx, 'notices');
    const notice = await change(tx);
    const detail = `The notice ${notice.id}, marked ${notice.state}.`;
    await recordAudit(tx, {
      at: context.now(),
      actor,
      action: `notice.${verb}`,
      subject: notice.title,
      detail,
    });
    return notice;
  });
}

async function publish(context: Context, tx: Db, id: number, update: NoticeUpdateInput): Promise<NoticeView> {
  await insertUpdate(tx, id, update, context.now());
  const [shown] = await listPublicNotices({ db: tx }, { id, limit: 1 });
  if (shown) await mailSubscribers(context, tx, 'notice', (page) => composeNoticeLetter(page, shown));
  return requireNotice(tx, id);
}

export function postNotice(
  context: Context,
  actor: Actor,
  input: NoticeHead & NoticeUpdateInput,
): Promise<NoticeView> {
  return write(context, actor, 'post', async (tx) =>
    publish(context, tx, await insertNotice(tx, await fieldsOf(tx, input)), input),
  );
}

/** An update that is not "resolved" opens a resolved notice again. */
export function postUpdate(
  context: Context,
  actor: Actor,
  id: number,
  update: NoticeUpdateInput,
): Promise<NoticeView> {
  return write(context, actor, 'update', async (tx) => {
    if ((await requireNotice(tx, id)).updates.length >= MAX_NOTICE_UPDATES && update.state !== 'resolved') {
      throw new ConflictError(
        `A notice takes ${MAX_NOTICE_UPDATES} updates. Resolve it, and post a new one.`,
      );
    }
    return publish(context, tx, id, update);
  });
}

export function editNotice(
  context: Context,
  actor: Actor,
  id: number,
  head: NoticeHead,
): Promise<NoticeView> {
  return write(context, actor, 'edit', async (tx) => {
    await requireNotice(tx, id);
    await updateNotice(tx, id, await fieldsOf(tx, head));
    return requireNotice(tx, id);
  });
}

export async function removeNotice(context: Context, actor: Actor, id: number): Promise<void> {
  await write(context, actor, 'remove', async (tx) => {
    const notice = await requireNotice(tx, id);
    await deleteNotice(tx, id);
    return notice;
  });
}
