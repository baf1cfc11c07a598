// What says how much of a ledger has to be read, and when. A ledger's id is that of its contract, or else its service.
import type { Era, Terms } from '../../ledger/terms.js';
import { type Instant, MINUTE_MS } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import { slaSchema } from '../../model/sla/sla.js';
import type { Db } from '../db/database.js';

/** The clocks of two processes may differ by this much without either having been stepped. */
export const CLOCK_SKEW_MS = MINUTE_MS;

export interface LedgerHead {
  /** Oldest first. */
  pastTerms: (Terms & { until: Instant })[];
  /** The end of the last frozen period. */
  frozenUntil: Instant | null;
  importedSince: Instant | null;
}

export async function loadLedgerHeads(
  db: Db,
  ledgerIds: number[],
  now: Instant,
): Promise<Map<number, LedgerHead>> {
  const rows = await db.$queryRaw<(LedgerHead & { id: number })[]>`
    SELECT id,
      (SELECT coalesce(jsonb_agg(jsonb_build_object(
          'sla', sla, 'downWhen', down_when, 'measuredBy', measured_by,
          'until', extract(epoch FROM until) * 1000) ORDER BY until), '[]')
        FROM past_terms WHERE ledger_id = asked.id) AS "pastTerms",
      (SELECT (extract(epoch FROM end_at) * 1000)::float8 FROM frozen_periods
        WHERE ledger_id = asked.id AND end_at <= ${new Date(now)} AND NOT set_aside
        ORDER BY start_at DESC LIMIT 1) AS "frozenUntil",
      (SELECT (extract(epoch FROM min(start_at)) * 1000)::float8 FROM imported_intervals
        WHERE service_id = asked.id AND kind = 'covered') AS "importedSince"
    FROM unnest(${ledgerIds}::int[]) AS asked (id)`;
  for (const terms of rows.flatMap(({ pastTerms }) => pastTerms)) {
    terms.sla = parseStored(slaSchema, terms.sla);
    terms.measuredBy ??= undefined;
  }
  return new Map(rows.map(({ id, ...head }) => [id, head]));
}

/** The last era of each ledger is in its settings, and is not stored here. */
export async function replacePastTerms(db: Db, ledgers: { ledgerId: number; eras: Era[] }[]): Promise<void> {
  await db.pastTerms.deleteMany({ where: { ledgerId: { in: ledgers.map(({ ledgerId }) => ledgerId) } } });
  const data = ledgers.flatMap(({ ledgerId, eras }) =>
    eras.slice(0, -1).map(({ sla, downWhen, measuredBy, end }) => ({
      ledgerId,
      sla,
      downWhen,
      measuredBy,
      until: new Date(end),
    })),
  );
  await db.pastTerms.createMany({ data });
}

/** The services that may have a period to freeze. */
export async function listDueServiceIds(db: Db, now: Instant, limit: number): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM services LEFT JOIN ledger_marks ON service_id = id
    WHERE due_at IS NULL OR due_at <= ${new Date(now)} OR marked_at > ${new Date(now + CLOCK_SKEW_MS)}
    LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export async function markDue(
  db: Db,
  marks: { ledgerId: number; dueAt: Instant }[],
  now: Instant,
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO ledger_marks (service_id, due_at, marked_at)
    SELECT id, to_timestamp(ms / 1000), ${new Date(now)}
    FROM unnest(${marks.map((mark) => mark.ledgerId)}::int[], ${marks.map((mark) => mark.dueAt)}::float8[]) AS marks (id, ms)
    ON CONFLICT (service_id) DO UPDATE SET due_at = excluded.due_at, marked_at = excluded.marked_at`;
}

/** Tells every process that these ledgers have changed. */
export async function markEdited(db: Db, serviceIds: number[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO ledger_marks (service_id, due_at, marked_at, edits)
    SELECT unnest(${serviceIds}::int[]), 'epoch', 'epoch', 1
    ON CONFLICT (service_id) DO UPDATE SET due_at = excluded.due_at, edits = ledger_marks.edits + 1`;
}
