// What the list of credits reads across all ledgers.
import { type Period, periodSchema } from '../../model/api/period.js';
import { parseStored } from '../../model/base/stored.js';
import type { Span } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** The services that have contracts, or whose own SLA has or had credits. */
export async function listCreditServiceIds(db: Db): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM services WHERE settings #> '{sla,credits,0}' IS NOT NULL
      OR EXISTS (SELECT FROM contracts WHERE service_id = services.id)
      OR EXISTS (SELECT FROM past_terms WHERE ledger_id = services.id AND sla #> '{credits,0}' IS NOT NULL)
    ORDER BY id`;
  return rows.map(({ id }) => id);
}

export interface FrozenCredit {
  ledgerId: number;
  period: Period;
  hasCredits: boolean;
}

/** The latest revisions of the periods that overlap a span. */
export async function loadFrozenCredits(
  db: Db,
  ledgerIds: number[],
  { start, end }: Span,
): Promise<FrozenCredit[]> {
  const [row] = await db.$queryRaw<{ found: string | null }[]>`
    SELECT json_agg(found)::text AS found FROM (
      SELECT DISTINCT ON (ledger_id, start_at) ledger_id AS "ledgerId", period,
        workings #> '{sla,credits,0}' IS NOT NULL AS "hasCredits"
      FROM frozen_periods
      WHERE ledger_id = ANY(${ledgerIds}::int[]) AND start_at < ${new Date(end)} AND end_at > ${new Date(start)}
        AND NOT set_aside
      ORDER BY ledger_id, start_at, revision DESC
    ) AS found`;
  const found = JSON.parse(row?.found ?? '[]') as FrozenCredit[];
  return found.map((one) => ({ ...one, period: parseStored(periodSchema, one.period) }));
}
