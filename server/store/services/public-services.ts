import type { Db } from '../db/database.js';

export interface PublicEntry {
  id: number;
  key: string;
  version: number;
}

/** The services that opted in to the status page, by name. */
export function listPublicServices(db: Db): Promise<PublicEntry[]> {
  return db.service.findMany({
    where: { archivedAt: null, settings: { path: ['public'], equals: true } },
    select: { id: true, key: true, version: true },
    orderBy: [{ name: 'asc' }, { id: 'asc' }],
  });
}
