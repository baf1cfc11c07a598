// A change of state commits with a mark on its service, which stays until a review has turned it into alerts.
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';
import { CLOCK_TOLERANCE_MS, epochMs } from './open-intervals.js';

export interface ChangeMark {
  serviceId: number;
  changes: number;
  changedAt: Instant;
  unreviewedSince: Instant;
}

/**
 * Make it the last statement of `tx`. It locks each service's mark, in the order of their ids, so two processes that
 * change the same service wait for no more than a commit.
 */
export async function markChanged(tx: Db, serviceIds: number[], now: Instant): Promise<void> {
  if (serviceIds.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO change_marks (service_id, changed_at, unreviewed_since)
    SELECT id, ${new Date(now)}::timestamptz, ${new Date(now)}::timestamptz
    FROM unnest(${[...new Set(serviceIds)]}::int[]) AS id ORDER BY id
    ON CONFLICT (service_id) DO UPDATE SET changes = change_marks.changes + 1, changed_at = excluded.changed_at,
      unreviewed_since = least(change_marks.unreviewed_since, excluded.unreviewed_since)`;
}

/** Those with a monitor that is down go first, so that no outage waits behind the thousands that a start brings up. */
export async function findMarkedServices(db: Db, limit: number): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT service_id AS id FROM change_marks WHERE unreviewed_since IS NOT NULL
    ORDER BY service_id IN (SELECT service_id FROM monitors WHERE status = 'down') DESC, unreviewed_since LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export async function hasUnreviewedChange(db: Db, before: Instant): Promise<boolean> {
  const where = { unreviewedSince: { lt: new Date(before) } };
  return (await db.changeMark.findFirst({ where, select: { serviceId: true } })) !== null;
}

/** The marks of these services that await a review. */
export async function loadMarks(db: Db, serviceIds: number[]): Promise<Map<number, ChangeMark>> {
  const marks = await db.$queryRaw<ChangeMark[]>`
    SELECT service_id AS "serviceId", changes, ${epochMs('changed_at')} AS "changedAt",
      ${epochMs('unreviewed_since')} AS "unreviewedSince"
    FROM change_marks WHERE service_id = ANY(${serviceIds}::int[]) AND unreviewed_since IS NOT NULL`;
  return new Map(marks.map((mark) => [mark.serviceId, mark]));
}

/**
 * For a review that read `marks` at `readAt`, and the record after them. A mark stays if its service has changed again
 * or is being changed, or if it comes from a clock that is a little ahead, whose change the review could not yet see.
 */
export async function clearMarks(tx: Db, marks: ChangeMark[], readAt: Instant): Promise<void> {
  const seen = marks.filter(
    ({ changedAt }) => changedAt <= readAt || changedAt > readAt + CLOCK_TOLERANCE_MS,
  );
  if (seen.length === 0) return;
  await tx.$executeRaw`
    UPDATE change_marks SET unreviewed_since = NULL WHERE service_id = ANY(ARRAY(
      SELECT service_id FROM change_marks
      JOIN unnest(${seen.map(({ serviceId }) => serviceId)}::int[], ${seen.map(({ changes }) => changes)}::int[])
        AS seen (service_id, changes) USING (service_id, changes)
      FOR NO KEY UPDATE OF change_marks SKIP LOCKED))`;
}
