import type { Experience } from '../../ledger/experience.js';
import type { Outcome } from '../../ledger/history.js';
import { type Period, periodSchema, type Revision } from '../../model/api/period.js';
import { type Workings, workingsSchema } from '../../model/sla/statement.js';
import { type Instant, type Span, toIso } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';

/** What a revision has to know of the one before it. */
export interface FrozenContent {
  ledgerId: number;
  period: Period;
  monitors: Workings['monitors'];
}

export interface NewFrozenPeriod extends Omit<Revision, 'period' | 'revision'> {
  period: Period;
  workings: Workings;
  ledgerId: number;
  experience: Experience;
}

/** Each becomes the next revision of its period. */
export async function saveFrozenPeriods(db: Db, rows: NewFrozenPeriod[]): Promise<void> {
  if (rows.length === 0) return;
  await db.$executeRaw`
    INSERT INTO frozen_periods
      (ledger_id, start_at, end_at, revision, created_at, author, reason, period, experience, workings)
    SELECT "ledgerId", (period ->> 'start')::timestamptz, (period ->> 'end')::timestamptz,
      revision, at, author, reason, period || jsonb_build_object('revision', revision), experience, workings
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given (
      "ledgerId" int, at timestamptz, author text, reason text, period jsonb, experience jsonb, workings jsonb),
    LATERAL (
      SELECT coalesce(max(revision), 0) + 1 AS revision FROM frozen_periods
      WHERE ledger_id = given."ledgerId" AND start_at = (given.period ->> 'start')::timestamptz
    ) AS next`;
}

/** They stop counting, and keep their revisions in case they are frozen again. */
export async function setAsidePeriods(
  db: Db,
  ledgerIds: number[],
  ending: { after: Instant } | { at: Instant },
): Promise<void> {
  const endAt = 'after' in ending ? { gt: new Date(ending.after) } : new Date(ending.at);
  await db.frozenPeriod.updateMany({
    where: { ledgerId: { in: ledgerIds }, endAt, setAside: false },
    data: { setAside: true },
  });
}

/** The latest revisions of the periods that start before `before`, newest first. */
export async function listFrozenPeriods(
  db: Db,
  ledgerId: number,
  before: Instant,
  limit: number,
): Promise<Period[]> {
  const rows = await db.$queryRaw<{ period: Period }[]>`
    SELECT DISTINCT ON (start_at) period FROM frozen_periods
    WHERE ledger_id = ${ledgerId} AND start_at < ${new Date(before)} AND NOT set_aside
    ORDER BY start_at DESC, revision DESC LIMIT ${limit}`;
  return rows.map(({ period }) => parseStored(periodSchema, period));
}

/** The latest revisions of the periods that overlap a span, oldest first. */
export async function loadFrozenContents(
  db: Db,
  ledgerIds: number[],
  { start, end }: Span,
): Promise<FrozenContent[]> {
  const [row] = await db.$queryRaw<{ found: string | null }[]>`
    SELECT json_agg(found)::text AS found FROM (
      SELECT DISTINCT ON (ledger_id, start_at) ledger_id AS "ledgerId", period, workings -> 'monitors' AS monitors
      FROM frozen_periods
      WHERE ledger_id = ANY(${ledgerIds}::int[]) AND start_at < ${new Date(end)} AND end_at > ${new Date(start)}
        AND NOT set_aside
      ORDER BY ledger_id, start_at, revision DESC
    ) AS found`;
  const found = JSON.parse(row?.found ?? '[]') as FrozenContent[];
  return found.map((one) => ({ ...one, period: parseStored(periodSchema, one.period) }));
}

/** Of the period that starts at `start`, newest first. None unless it is frozen. */
export async function loadRevisions(db: Db, ledgerId: number, start: Instant): Promise<Revision[]> {
  const rows = await db.frozenPeriod.findMany({
    where: { ledgerId, startAt: new Date(start) },
    select: { revision: true, createdAt: true, author: true, reason: true, period: true, setAside: true },
    orderBy: { revision: 'desc' },
  });
  if (rows[0]?.setAside) return [];
  return rows.map(({ createdAt, period, setAside: _, ...row }) => ({
    ...row,
    at: toIso(createdAt.getTime()),
    period: parseStored(periodSchema, period),
  }));
}

export async function loadWorkings(
  db: Db,
  ledgerId: number,
  start: Instant,
  revision: number,
): Promise<Workings> {
  const { workings } = await db.frozenPeriod.findUniqueOrThrow({
    where: { ledgerId_startAt_revision: { ledgerId, startAt: new Date(start), revision } },
    select: { workings: true },
  });
  return parseStored(workingsSchema, workings);
}

/** For each ledger, that of its frozen periods that ended after `since`, oldest first. */
export async function loadExperience(
  db: Db,
  ledgerIds: number[],
  since: Instant,
): Promise<Map<number, Experience[]>> {
  const rows = await db.$queryRaw<{ id: number; periods: string }[]>`
    SELECT ledger_id AS id, json_agg(experience ORDER BY start_at)::text AS periods FROM (
      SELECT DISTINCT ON (ledger_id, start_at) ledger_id, start_at, experience FROM frozen_periods
      WHERE ledger_id = ANY(${ledgerIds}::int[]) AND end_at > ${new Date(since)} AND NOT set_aside
      ORDER BY ledger_id, start_at, revision DESC
    ) AS latest GROUP BY ledger_id`;
  return new Map(rows.map(({ id, periods }) => [id, JSON.parse(periods) as Experience[]]));
}

/** For each ledger, what the latest revisions of its frozen periods owe. */
export async function loadOutcomes(db: Db, ledgerIds: number[]): Promise<Map<number, Outcome[]>> {
  const rows = await db.$queryRaw<{ id: number; periods: string }[]>`
    SELECT ledger_id AS id, json_agg(json_build_object(
      'start', period -> 'start', 'met', period -> 'met', 'creditPercent', period -> 'creditPercent',
      'creditAmount', period -> 'creditAmount', 'currency', period -> 'currency'))::text AS periods
    FROM (
      SELECT DISTINCT ON (ledger_id, start_at) ledger_id, period FROM frozen_periods
      WHERE ledger_id = ANY(${ledgerIds}::int[]) AND NOT set_aside
      ORDER BY ledger_id, start_at, revision DESC
    ) AS latest GROUP BY ledger_id`;
  return new Map(rows.map(({ id, periods }) => [id, JSON.parse(periods) as Outcome[]]));
}
