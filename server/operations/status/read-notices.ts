import type { NoticeService, NoticeView, PublicNotice } from '../../model/api/notice.js';
import { NotFoundError } from '../../model/base/errors.js';
import type { Db } from '../../store/db/database.js';
import { findNamedServices, type NamedService } from '../../store/status/named-services.js';
import { findNotices, type NoticeFilter, type StoredNotice } from '../../store/status/notices.js';

/** Whoever reads a page learns of these services, and of no other that a notice names. */
export interface Readers {
  services: Omit<NamedService, 'public'>[];
  isPublic: boolean;
}

function viewFor(known: Readers['services'], { id, title, serviceIds, updates }: StoredNotice): PublicNotice {
  const named = new Set(serviceIds);
  const services = known.filter((service) => named.has(service.id)).map(({ key, name }) => ({ key, name }));
  return { id, title, state: updates[0]!.state, services, updates };
}

export async function publicReaders(db: Db): Promise<Readers> {
  return { services: await findNamedServices(db, { everPublic: true }), isPublic: true };
}

export async function listNoticesFor(
  db: Db,
  { services, isPublic }: Readers,
  filter: NoticeFilter,
): Promise<PublicNotice[]> {
  const notices = await findNotices(db, filter, { serviceIds: services.map(({ id }) => id), isPublic });
  return notices.map((notice) => viewFor(services, notice));
}

export async function listPublicNotices({ db }: { db: Db }, filter: NoticeFilter): Promise<PublicNotice[]> {
  return listNoticesFor(db, await publicReaders(db), filter);
}

/** A private notice and one that does not exist get the same answer. */
export async function readPublicNotice(context: { db: Db }, id: number): Promise<PublicNotice> {
  const [notice] = await listPublicNotices(context, { id, limit: 1 });
  if (!notice) throw new NotFoundError('There is no such notice.');
  return notice;
}

/** For those who are signed in. */
export async function listNotices({ db }: { db: Db }, filter: NoticeFilter): Promise<NoticeView[]> {
  const notices = await findNotices(db, filter);
  const services = await findNamedServices(db, { ids: notices.flatMap(({ serviceIds }) => serviceIds) });
  const publicIds = new Set(services.filter((service) => service.public).map(({ id }) => id));
  return notices.map((notice) => ({
    ...viewFor(services, notice),
    public:
      notice.serviceIds.length === 0 ||
      (notice.wasPublic && notice.serviceIds.some((id) => publicIds.has(id))),
  }));
}

export async function listNoticeServices({ db }: { db: Db }): Promise<NoticeService[]> {
  return (await findNamedServices(db, { onAPage: true })).map(({ id, ...service }) => service);
}
