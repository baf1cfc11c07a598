import type { Duty } from '../../ledger/combine-monitors.js';
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

/** Begins and ends the duties of these services' monitors, by whether each is active. */
export async function updateDuties(db: Db, serviceKeys: string[], now: Instant): Promise<void> {
  await db.$executeRaw`
    WITH present AS (
      SELECT m.id, m.service_id, m.active, d.id AS duty_id
      FROM services s JOIN monitors m ON m.service_id = s.id
      LEFT JOIN monitor_duties d ON d.service_id = s.id AND d.monitor_id = m.id AND d.end_at IS NULL
      WHERE s.key = ANY(${serviceKeys}::text[])
    ), ended AS (
      UPDATE monitor_duties SET end_at = ${new Date(now)} WHERE id IN (SELECT duty_id FROM present WHERE NOT active)
    )
    INSERT INTO monitor_duties (service_id, monitor_id, start_at)
    SELECT service_id, id, ${new Date(now)} FROM present WHERE active AND duty_id IS NULL`;
}

/** Those that end after `since`. */
export async function loadDuties(
  db: Db,
  serviceIds: number[],
  since: Instant,
): Promise<(Duty & { serviceId: number })[]> {
  if (serviceIds.length === 0) return [];
  const rows = await db.monitorDuty.findMany({
    where: { serviceId: { in: serviceIds }, OR: [{ endAt: null }, { endAt: { gt: new Date(since) } }] },
  });
  return rows.map(({ serviceId, monitorId, startAt, endAt }) => ({
    serviceId,
    monitorId,
    start: startAt.getTime(),
    end: endAt?.getTime() ?? null,
  }));
}
