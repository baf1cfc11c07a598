// Just enough of every service to search, count and order them.
import type { Db } from './database.js';

export interface IndexEntry {
  id: number;
  key: string;
  name: string;
  tags: string[];
  archived: boolean;
}

/** In the order of their keys' bytes. */
export function loadServiceIndex(db: Db): Promise<IndexEntry[]> {
  return db.$queryRaw<IndexEntry[]>`
    SELECT id, key, name, coalesce(settings -> 'tags', '[]') AS tags, archived_at IS NOT NULL AS archived
    FROM services ORDER BY key COLLATE "C"`;
}

/** For each service, a text that changes with its settings, its ledger's entries and its monitors' statuses. */
export async function loadChangeStamps(db: Db): Promise<Map<number, string>> {
  const rows = await db.$queryRaw<{ id: number; stamp: string }[]>`
    SELECT services.id, concat_ws(' ', version, coalesce(edits, 0), newest, watched) AS stamp
    FROM services
    LEFT JOIN ledger_marks ON ledger_marks.service_id = services.id
    LEFT JOIN (
      SELECT service_id, max(monitor_intervals.id) AS newest, count(*) AS watched
      FROM monitor_intervals JOIN monitors ON monitors.id = monitor_id
      WHERE end_at IS NULL GROUP BY service_id
    ) AS open ON open.service_id = services.id`;
  return new Map(rows.map(({ id, stamp }) => [id, stamp]));
}
