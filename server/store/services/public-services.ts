import type { Db } from '../db/database.js';

export interface PublicEntry {
  id: number;
  key: string;
  version: number;
}

const IS_PUBLIC = { archivedAt: null, settings: { path: ['public'], equals: true } };

export async function hasPublicService(db: Db): Promise<boolean> {
  return (await db.service.findFirst({ where: IS_PUBLIC, select: { id: true } })) !== null;
}

/** The services that opted in to the status page, by name. */
export function listPublicServices(db: Db): Promise<PublicEntry[]> {
  return db.service.findMany({
    where: IS_PUBLIC,
    select: { id: true, key: true, version: true },
    orderBy: [{ name: 'asc' }, { id: 'asc' }],
  });
}
