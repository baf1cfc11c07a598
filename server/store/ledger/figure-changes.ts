import type { FigureChange } from '../../model/api/change.js';
import { periodSchema } from '../../model/api/period.js';
import { parseStored } from '../../model/base/stored.js';
import { type Span, toIso } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

export interface NewFigureChange extends FigureChange {
  ledgerId: number;
  anchor: string;
}

/** Call it before the revisions that these changes cause are saved. */
export async function saveFigureChanges(db: Db, rows: NewFigureChange[]): Promise<void> {
  if (rows.length === 0) return;
  await db.$executeRaw`
    INSERT INTO figure_changes
      (ledger_id, anchor_at, created_at, author, description, reason, before, after, after_revision)
    SELECT "ledgerId", anchor, at, author, description, reason, before, after,
      (SELECT coalesce(max(revision), 0) FROM frozen_periods
        WHERE ledger_id = given."ledgerId" AND start_at = (given.after ->> 'start')::timestamptz)
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given ("ledgerId" int, anchor timestamptz,
      at timestamptz, author text, description text, reason text, before jsonb, after jsonb)`;
}

/** Oldest first. With a revision, only those that had been made when it was issued. */
export async function loadFigureChanges(
  db: Db,
  ledgerId: number,
  period: Span,
  revision?: number,
): Promise<FigureChange[]> {
  const rows = await db.figureChange.findMany({
    where: {
      ledgerId,
      anchorAt: { gte: new Date(period.start), lt: new Date(period.end) },
      afterRevision: { lt: revision },
    },
    orderBy: { id: 'asc' },
  });
  return rows.map(({ createdAt, author, description, reason, before, after }) => ({
    at: toIso(createdAt.getTime()),
    author,
    description,
    reason,
    before: parseStored(periodSchema, before),
    after: parseStored(periodSchema, after),
  }));
}
