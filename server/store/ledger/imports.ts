import type { Import, ImportedInterval, Signature } from '../../model/sla/ledger-entries.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import type { Import as Row } from '../generated/client.js';
import { withdrawalColumns, withdrawalOf } from './withdrawals.js';

type ServiceInterval = ImportedInterval & { serviceId: number };

/** Rows for each statement, few enough that encoding them does not hold up checks. */
const INSERT_BATCH = 5000;

function toImport(row: Row): Import {
  return {
    id: row.id,
    name: row.name,
    start: row.startAt.getTime(),
    end: row.endAt.getTime(),
    rows: row.rows,
    author: row.author,
    createdAt: row.createdAt.getTime(),
    withdrawn: withdrawalOf(row),
  };
}

/**
 * Those that end after `since`, oldest first. One that several imports hold comes once, with its first title and the
 * latest share that was given for it.
 */
export async function loadImportedIntervals(
  db: Db,
  serviceIds: number[],
  since: Instant,
  exceptImportId = 0,
): Promise<ServiceInterval[]> {
  // One JSON text is read several times faster than as many rows.
  const [row] = await db.$queryRaw<{ intervals: string | null }[]>`
    SELECT json_agg(found ORDER BY start, "end")::text AS intervals FROM (
      SELECT DISTINCT ON (service_id, kind, start_at, end_at) service_id AS "serviceId", kind, title,
        coalesce(first_value(affected) OVER (
          PARTITION BY service_id, kind, start_at, end_at ORDER BY affected IS NULL, import_id DESC), 100) AS affected,
        (extract(epoch FROM start_at) * 1000)::int8 AS start, (extract(epoch FROM end_at) * 1000)::int8 AS "end"
      FROM imported_intervals WHERE service_id = ANY(${serviceIds}::int[]) AND end_at > ${new Date(since)}
        AND import_id <> ${exceptImportId}
      ORDER BY service_id, kind, start_at, end_at, import_id
    ) AS found`;
  return JSON.parse(row?.intervals ?? '[]') as ServiceInterval[];
}

export async function hasImport(db: Db, serviceId: number, fingerprint: string): Promise<boolean> {
  return (await db.import.count({ where: { serviceId, fingerprint, withdrawnAt: null } })) > 0;
}

export async function saveImport(
  db: Db,
  serviceId: number,
  { start, end, createdAt, ...rest }: Omit<Import, 'id' | 'withdrawn'> & { fingerprint: string },
  intervals: ImportedInterval[],
): Promise<void> {
  const times = { startAt: new Date(start), endAt: new Date(end), createdAt: new Date(createdAt) };
  const { id } = await db.import.create({ data: { serviceId, ...rest, ...times } });
  for (let offset = 0; offset < intervals.length; offset += INSERT_BATCH) {
    await db.$executeRaw`
      INSERT INTO imported_intervals (service_id, import_id, kind, start_at, end_at, title, affected)
      SELECT ${serviceId}::int, ${id}::int, kind, to_timestamp(start / 1000), to_timestamp("end" / 1000),
        title, affected
      FROM json_to_recordset(${JSON.stringify(intervals.slice(offset, offset + INSERT_BATCH))}::json)
        AS given (kind text, start float8, "end" float8, title text, affected float8)`;
  }
}

/** Newest first. */
export async function listImports(
  db: Db,
  serviceId: number,
  beforeId: number | undefined,
  limit: number,
): Promise<Import[]> {
  const rows = await db.import.findMany({
    where: { serviceId, id: { lt: beforeId } },
    orderBy: { id: 'desc' },
    take: limit,
  });
  return rows.map(toImport);
}

export async function findImport(db: Db, serviceId: number, id: number): Promise<Import | null> {
  const row = await db.import.findFirst({ where: { serviceId, id } });
  return row && toImport(row);
}

export async function saveImportWithdrawal(db: Db, id: number, by: Signature): Promise<Import> {
  const row = await db.import.update({ where: { id }, data: withdrawalColumns(by) });
  await db.importedInterval.deleteMany({ where: { serviceId: row.serviceId, importId: id } });
  return toImport(row);
}
