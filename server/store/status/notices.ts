import type { NoticeState, NoticeUpdateInput, PublicNotice } from '../../model/api/notice.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

interface NoticeFields {
  title: string;
  serviceIds: number[];
  /** False if all its services were private when they were named. */
  wasPublic: boolean;
}

export interface StoredNotice extends NoticeFields, Pick<PublicNotice, 'id' | 'updates'> {}

/** Whom a page is for. Notices about no service are for everyone. */
export interface Audience {
  serviceIds: number[];
  isPublic: boolean;
}

export interface NoticeFilter {
  id?: number;
  isOpen?: boolean;
  beforeId?: number;
  limit: number;
}

/** Newest first. With no audience, all of them. */
export async function findNotices(
  db: Db,
  { id, isOpen, beforeId, limit }: NoticeFilter,
  audience?: Audience,
): Promise<StoredNotice[]> {
  const rows = await db.notice.findMany({
    where: {
      id: { equals: id, lt: beforeId },
      isOpen,
      wasPublic: audience?.isPublic || undefined,
      OR: audience && [{ serviceIds: { isEmpty: true } }, { serviceIds: { hasSome: audience.serviceIds } }],
    },
    include: { updates: { orderBy: { id: 'desc' } } },
    orderBy: { id: 'desc' },
    take: limit,
  });
  // Updates are read by a second statement, and a notice that was deleted in between has none.
  return rows
    .filter(({ updates }) => updates.length > 0)
    .map((row) => ({
      ...row,
      updates: row.updates.map((update) => ({
        id: update.id,
        state: update.state as NoticeState,
        text: update.text,
        at: update.createdAt.toISOString(),
      })),
    }));
}

export async function insertNotice(db: Db, fields: NoticeFields): Promise<number> {
  return (await db.notice.create({ data: { ...fields, isOpen: true } })).id;
}

export async function updateNotice(db: Db, id: number, data: NoticeFields): Promise<void> {
  await db.notice.update({ where: { id }, data });
}

export async function insertUpdate(
  db: Db,
  id: number,
  { state, text }: NoticeUpdateInput,
  now: Instant,
): Promise<void> {
  await db.notice.update({
    where: { id },
    data: { isOpen: state !== 'resolved', updates: { create: { state, text, createdAt: new Date(now) } } },
  });
}

export async function deleteNotice(db: Db, id: number): Promise<void> {
  await db.notice.delete({ where: { id } });
}
