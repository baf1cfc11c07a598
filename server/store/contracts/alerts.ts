// What alerts have told of contracts and claims. Each write says what was new, so that two servers tell nothing twice.
import type { Instant, Span } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** The services that are not archived, and have contracts or are a supplier's. */
export async function listWatchedServiceIds(db: Db): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM services WHERE archived_at IS NULL AND (settings -> 'supplier' = 'true'
      OR EXISTS (SELECT FROM contracts WHERE service_id = services.id AND archived_at IS NULL))`;
  return rows.map(({ id }) => id);
}

/** Stores the marks that are the highest so far in their periods, and says how many those were. */
export function raiseBudgetMarks(
  tx: Db,
  marks: (Span & { id: number; percent: number })[],
  now: Instant,
): Promise<number> {
  return tx.$executeRaw`
    UPDATE contracts SET budget_mark = given.mark - 'id'
    FROM (
      SELECT id, mark FROM jsonb_array_elements(${JSON.stringify(marks)}::jsonb) AS mark
      JOIN contracts ON id = (mark ->> 'id')::int
      WHERE budget_mark IS NULL OR (budget_mark ->> 'percent')::int < (mark ->> 'percent')::int
        OR (budget_mark ->> 'end')::float8 <= ${now}::float8 OR (budget_mark ->> 'start')::float8 > ${now}::float8
      FOR UPDATE OF contracts
    ) AS given WHERE contracts.id = given.id`;
}

export interface DueClaim {
  ledgerId: number;
  /** Null for the service's own SLA. */
  contract: string | null;
  periodId: string;
  start: string;
}

/** The frozen periods of a service and its contracts whose deadline for a claim lies in a span. */
export function findDueClaims(db: Db, serviceId: number, { start, end }: Span): Promise<DueClaim[]> {
  return db.$queryRaw<DueClaim[]>`
    SELECT ledger_id AS "ledgerId", contract, period ->> 'id' AS "periodId", period ->> 'start' AS start FROM (
      SELECT DISTINCT ON (ledger_id, start_at) ledger_id, contract, period FROM (
        SELECT ${serviceId}::int AS ledger_id, NULL AS contract
        UNION ALL SELECT id, key FROM contracts WHERE service_id = ${serviceId} AND archived_at IS NULL
      ) AS ledgers JOIN frozen_periods USING (ledger_id)
      WHERE NOT set_aside AND NOT EXISTS (
        SELECT FROM claim_reminders told WHERE told.ledger_id = ledgers.ledger_id AND told.start_at = frozen_periods.start_at)
      ORDER BY ledger_id, start_at, revision DESC
    ) AS latest
    WHERE (period ->> 'claimBy')::timestamptz > ${new Date(start)} AND (period ->> 'claimBy')::timestamptz <= ${new Date(end)}`;
}

/** False if it was noted before. */
export async function noteClaimReminder(tx: Db, { ledgerId, start }: DueClaim): Promise<boolean> {
  const data = [{ ledgerId, startAt: new Date(start) }];
  return (await tx.claimReminder.createMany({ data, skipDuplicates: true })).count > 0;
}
