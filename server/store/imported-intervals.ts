import type { ImportedInterval } from '../model/ledger-entries.js';
import type { Instant } from '../model/time.js';
import type { Db } from './database.js';

type Row = ImportedInterval & { serviceId: number };

/** Rows for each statement, few enough that encoding them does not hold up checks. */
const INSERT_BATCH = 5000;

/** Those that end after `since`, oldest first. */
export async function loadImportedIntervals(db: Db, serviceIds: number[], since: Instant): Promise<Row[]> {
  // One JSON text is read several times faster than as many rows.
  const [row] = await db.$queryRaw<{ intervals: string | null }[]>`
    SELECT json_agg(found ORDER BY start, "end")::text AS intervals FROM (
      SELECT service_id AS "serviceId", kind, title,
        (extract(epoch FROM start_at) * 1000)::int8 AS start, (extract(epoch FROM end_at) * 1000)::int8 AS "end"
      FROM imported_intervals WHERE service_id = ANY(${serviceIds}::int[]) AND end_at > ${new Date(since)}
    ) AS found`;
  return JSON.parse(row?.intervals ?? '[]') as Row[];
}

/** Skips those that are there already. */
export async function saveImportedIntervals(
  db: Db,
  serviceId: number,
  intervals: ImportedInterval[],
): Promise<void> {
  for (let offset = 0; offset < intervals.length; offset += INSERT_BATCH) {
    await db.$executeRaw`
      INSERT INTO imported_intervals (service_id, kind, start_at, end_at, title)
      SELECT ${serviceId}::int, kind, to_timestamp(start / 1000), to_timestamp("end" / 1000), title
      FROM json_to_recordset(${JSON.stringify(intervals.slice(offset, offset + INSERT_BATCH))}::json)
        AS given (kind text, start float8, "end" float8, title text)
      ON CONFLICT DO NOTHING`;
  }
}
