import type { AlertMemory, Certificate } from '../../alerts/situation.js';
import { HOUR_MS, type Instant, type Span, toIso } from '../../model/base/time.js';
import { type Db, inTransaction, lock } from '../db/database.js';
import { Prisma } from '../generated/client.js';

export interface AlertState {
  memory: AlertMemory | null;
  mute: (Span & { by: string }) | null;
  acknowledged: { at: Instant; by: string } | null;
  failingSince: Instant | null;
}

export interface Reviewed {
  serviceId: number;
  edition: number;
  /** Null leaves the memory as it is. */
  memory: AlertMemory | null;
  reviewAt: Instant | null;
}

const NO_ALERT_STATE: AlertState = { memory: null, mute: null, acknowledged: null, failingSince: null };

/** No review is put off for this long, so a later one means that the clock was stepped back. */
const REVIEW_HORIZON_MS = 2 * HOUR_MS;

/** For each service, a number that goes up with every change to its settings and every edit of its ledger. */
const EDITIONS = Prisma.sql`(
  SELECT id, version + coalesce(edits, 0) AS edition FROM services LEFT JOIN ledger_marks ON service_id = id)`;

/** Whoever reads a state in order to change it holds this lock, so that no alert is raised twice. */
export function lockAlerts(tx: Db): Promise<void> {
  return lock(tx, 'alerts');
}

export async function loadAlertStates(db: Db, serviceIds: number[]): Promise<Map<number, AlertState>> {
  const rows = await db.alertState.findMany({ where: { serviceId: { in: serviceIds } } });
  return new Map(
    rows.map(
      ({
        serviceId,
        memory,
        mutedFrom,
        mutedUntil,
        mutedBy,
        acknowledgedAt,
        acknowledgedBy,
        failingSince,
      }) => [
        serviceId,
        {
          memory: memory as AlertMemory | null,
          mute: mutedFrom && { start: mutedFrom.getTime(), end: mutedUntil!.getTime(), by: mutedBy! },
          acknowledged: acknowledgedAt && { at: acknowledgedAt.getTime(), by: acknowledgedBy! },
          failingSince: failingSince && failingSince.getTime(),
        },
      ],
    ),
  );
}

export async function loadAlertState(db: Db, serviceId: number): Promise<AlertState> {
  return (await loadAlertStates(db, [serviceId])).get(serviceId) ?? NO_ALERT_STATE;
}

export async function saveReviews(tx: Db, reviews: Reviewed[]): Promise<void> {
  const rows = reviews.map((review) => ({ ...review, reviewAt: review.reviewAt && toIso(review.reviewAt) }));
  await tx.$executeRaw`
    INSERT INTO alert_states (service_id, edition, memory, review_at)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS given("serviceId" int, edition int, memory jsonb, "reviewAt" timestamptz)
    ON CONFLICT (service_id) DO UPDATE SET edition = excluded.edition,
      memory = coalesce(excluded.memory, alert_states.memory), review_at = excluded.review_at, failing_since = NULL`;
}

/** For services whose review has just failed. Each is failing since its oldest change that was not reviewed. */
export async function postponeReviews(
  tx: Db,
  serviceIds: number[],
  now: Instant,
  until: Instant,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO alert_states (service_id, failing_since, review_at)
    SELECT service_id, least(unreviewed_since, ${new Date(now)}), ${new Date(until)}
    FROM unnest(${serviceIds}::int[]) AS service_id LEFT JOIN change_marks USING (service_id)
    ON CONFLICT (service_id) DO UPDATE SET review_at = excluded.review_at,
      failing_since = least(alert_states.failing_since, excluded.failing_since)`;
}

export function saveMute(
  db: Db,
  serviceId: number,
  mute: Span & { by: string },
  now: Instant,
): Promise<void> {
  const { start, end, by } = mute;
  const muted = { mutedFrom: new Date(start), mutedUntil: new Date(end), mutedBy: by };
  return changeState(db, serviceId, { ...muted, reviewAt: new Date(now) });
}

export function saveAcknowledgement(db: Db, serviceId: number, by: string, at: Instant): Promise<void> {
  return changeState(db, serviceId, { acknowledgedAt: new Date(at), acknowledgedBy: by });
}

function changeState(db: Db, serviceId: number, change: Record<string, Date | string>): Promise<void> {
  return inTransaction(db, async (tx) => {
    await lockAlerts(tx);
    await tx.alertState.upsert({ where: { serviceId }, create: { serviceId, ...change }, update: change });
  });
}

/** Services whose time for a review has come, the longest overdue first. */
export async function findDueReviews(db: Db, now: Instant, limit: number): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT service_id AS id FROM alert_states
    WHERE review_at <= ${new Date(now)} OR review_at > ${new Date(now + REVIEW_HORIZON_MS)}
    ORDER BY review_at LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

/** Services that are new, or whose settings or ledger were changed by someone, since their last review. */
export async function findChangedServices(db: Db): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT s.id FROM ${EDITIONS} s LEFT JOIN alert_states a ON a.service_id = s.id
    WHERE a.edition IS DISTINCT FROM s.edition`;
  return rows.map(({ id }) => id);
}

export async function loadEditions(db: Db, serviceIds: number[]): Promise<Map<number, number>> {
  const rows = await db.$queryRaw<{ id: number; edition: number }[]>`
    SELECT id, edition FROM ${EDITIONS} s WHERE id = ANY(${serviceIds}::int[])`;
  return new Map(rows.map(({ id, edition }) => [id, edition]));
}

export async function loadCertificates(db: Db, serviceIds: number[]): Promise<Map<number, Certificate[]>> {
  const rows = await db.monitor.findMany({
    where: { serviceId: { in: serviceIds }, active: true, certificateExpiresAt: { not: null } },
    select: { serviceId: true, key: true, certificateExpiresAt: true },
    orderBy: { position: 'asc' },
  });
  const certificates = new Map<number, Certificate[]>(serviceIds.map((id) => [id, []]));
  for (const { serviceId, key, certificateExpiresAt } of rows) {
    certificates.get(serviceId)!.push({ monitor: key, expiresAt: certificateExpiresAt!.getTime() });
  }
  return certificates;
}
