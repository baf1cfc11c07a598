// Just enough of every service to search, count and order them.
import type { Db } from '../db/database.js';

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
    SELECT id, concat_ws(' ', version, coalesce(edits, 0), coalesce(changes, 0), down, unknown, runs) AS stamp
    FROM services
    LEFT JOIN ledger_marks ON ledger_marks.service_id = id
    LEFT JOIN change_marks ON change_marks.service_id = id
    LEFT JOIN (
      SELECT service_id, count(*) FILTER (WHERE status = 'down') AS down,
        count(*) FILTER (WHERE status = 'unknown') AS unknown
      FROM monitors WHERE status IN ('down', 'unknown') GROUP BY service_id
    ) AS troubled ON troubled.service_id = id
    LEFT JOIN (
      SELECT service_id, sum((SELECT id FROM runs WHERE vantage_id = v.id ORDER BY start_at DESC LIMIT 1)) AS runs
      FROM vantages v JOIN monitors m ON m.id = v.monitor_id WHERE v.retired_at IS NULL GROUP BY service_id
    ) AS located ON located.service_id = id`;
  return new Map(rows.map(({ id, stamp }) => [id, stamp]));
}
