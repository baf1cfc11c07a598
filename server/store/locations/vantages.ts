// Which agent checks which monitor, and since when.
import type { Instant } from '../../model/base/time.js';
import { HOME, type Placement } from '../../model/location/placement.js';
import type { Cadence } from '../../model/monitor/cadence.js';
import type { Finding } from '../../model/monitor/check.js';
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import { epochMs, IS_CHECKED_AT_HOME } from '../monitoring/open-intervals.js';

/** For the monitor `m`: the location whose checks are shown where none is asked for, and whose findings are kept. */
export const FIRST_LOCATION = Prisma.sql`
  CASE WHEN ${IS_CHECKED_AT_HOME} THEN ${HOME} ELSE m.settings -> 'locations' ->> 0 END`;

export interface PlacementWrite extends Placement {
  serviceKey: string;
  monitorKey: string;
}

/** Starts an era for each of these monitors, and hands it to the agents that the era names. */
export async function writePlacements(tx: Db, placements: PlacementWrite[], now: Instant): Promise<void> {
  if (placements.length === 0) return;
  await tx.$executeRaw`
    WITH eras AS (
      INSERT INTO quorum_eras (monitor_id, start_at, locations, quorum)
      SELECT m.id, ${new Date(now)}, locations, quorum
      FROM jsonb_to_recordset(${JSON.stringify(placements)}::jsonb)
        AS given ("serviceKey" text, "monitorKey" text, locations jsonb, quorum int)
      JOIN services s ON s.key = "serviceKey" JOIN monitors m ON m.service_id = s.id AND m.key = "monitorKey"
      RETURNING monitor_id, locations
    ), retired AS (
      UPDATE vantages v SET retired_at = ${new Date(now)} FROM eras
      WHERE v.monitor_id = eras.monitor_id AND v.retired_at IS NULL AND NOT eras.locations ? v.location
    )
    INSERT INTO vantages (id, monitor_id, location)
    SELECT nextval('monitors_id_seq'), monitor_id, location
    FROM eras, jsonb_array_elements_text(locations) AS location WHERE location <> ${HOME}
    ON CONFLICT (monitor_id, location) DO UPDATE SET retired_at = NULL`;
}

/** A text that changes whenever one of the location's monitors does, or comes or goes. */
export async function findRosterStamp(db: Db, location: string): Promise<string> {
  const [{ stamp }] = await db.$queryRaw<[{ stamp: string }]>`
    SELECT concat(count(*), '-', sum(hashtextextended(m.id || ' ' || m.version, 0))) AS stamp
    FROM vantages v JOIN monitors m ON m.id = v.monitor_id WHERE v.location = ${location} AND v.retired_at IS NULL`;
  return stamp;
}

export function listRoster(db: Db, location: string): Promise<(Cadence & { id: number })[]> {
  return db.$queryRaw`
    SELECT m.id, m.interval_ms AS "intervalMs", m.timeout_ms AS "timeoutMs"
    FROM vantages v JOIN monitors m ON m.id = v.monitor_id
    WHERE v.location = ${location} AND v.retired_at IS NULL ORDER BY m.id`;
}

export interface Vantage {
  id: number;
  monitorId: number;
  serviceId: number;
  retiredAt: Instant | null;
  /** The monitor's, if it is this location that keeps them. */
  findings: Finding[] | null;
  certificateExpiresAt: Instant | null;
}

export function findVantages(db: Db, location: string, monitorIds: number[]): Promise<Vantage[]> {
  return db.$queryRaw`
    SELECT v.id, m.id AS "monitorId", m.service_id AS "serviceId", ${epochMs('v.retired_at')} AS "retiredAt",
      CASE WHEN ${FIRST_LOCATION} = v.location THEN m.findings END AS findings,
      ${epochMs('m.certificate_expires_at')} AS "certificateExpiresAt"
    FROM vantages v JOIN monitors m ON m.id = v.monitor_id
    WHERE v.location = ${location} AND v.monitor_id = ANY(${monitorIds}::int[])`;
}

/** For each monitor that a location has checked, the id under which those checks are stored. */
export async function findCheckIds(
  db: Db,
  monitorIds: number[],
  location: string | undefined,
): Promise<Map<number, number>> {
  const rows = await db.$queryRaw<{ id: number; checkId: number }[]>`
    SELECT m.id, coalesce(v.id, m.id) AS "checkId"
    FROM monitors m CROSS JOIN LATERAL (SELECT coalesce(${location ?? null}::text, ${FIRST_LOCATION}) AS key) asked
    LEFT JOIN vantages v ON v.monitor_id = m.id AND v.location = asked.key
    WHERE m.id = ANY(${monitorIds}::int[]) AND (asked.key = ${HOME} OR v.id IS NOT NULL)`;
  return new Map(rows.map(({ id, checkId }) => [id, checkId]));
}

const RECENT_CHECKS = 10;

/** For these monitors, at home and at each agent: the median response time of the latest checks. */
export function findRecentMedians(
  db: Db,
  monitorIds: number[],
  now: Instant,
): Promise<{ monitorId: number; location: string; medianMs: number | null }[]> {
  return db.$queryRaw`
    SELECT v.monitor_id AS "monitorId", v.location, (
      SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY duration_ms) FROM (
        SELECT duration_ms, reason FROM checks WHERE monitor_id = v.id AND started_at <= ${new Date(now)}
        ORDER BY started_at DESC LIMIT ${RECENT_CHECKS}
      ) latest WHERE reason IS NULL) AS "medianMs"
    FROM (
      SELECT id, monitor_id, location FROM vantages WHERE monitor_id = ANY(${monitorIds}::int[])
      UNION ALL SELECT id, id, ${HOME}::text FROM unnest(${monitorIds}::int[]) AS id
    ) v`;
}
