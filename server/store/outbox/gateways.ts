// Who depends on whom.
import type { Instant } from '../../model/base/time.js';
import type { Db } from '../db/database.js';

const MAX_NAMED_DEPENDENTS = 10;

/** Of the services with these keys that are not archived, the monitors whose next check is worth waiting for. */
export function findGateways(db: Db, keys: string[]): Promise<{ id: number; checkable: number[] }[]> {
  return db.$queryRaw`
    SELECT s.id, ARRAY(
      SELECT id FROM monitors m
      WHERE service_id = s.id AND active AND NOT settings ? 'heartbeat'
    ) AS checkable
    FROM services s WHERE s.key = ANY(${keys}::text[]) AND s.archived_at IS NULL`;
}

/** Brings on the review of the services that have been keeping quiet behind these. */
export async function wakeDependents(tx: Db, keys: string[], now: Instant): Promise<void> {
  if (keys.length === 0) return;
  await tx.$executeRaw`
    UPDATE alert_states a SET review_at = ${new Date(now)} FROM services s
    WHERE s.id = a.service_id AND s.settings -> 'dependsOn' ?| ${keys}::text[]
      AND a.memory -> 'outage' ? 'held' AND a.review_at > ${new Date(now)}`;
}

/** How many services depend on this one, directly or not, and the names of the first. */
export async function findDependents(db: Db, key: string): Promise<{ count: number; names: string[] }> {
  const rows = await db.$queryRaw<{ name: string; count: number }[]>`
    WITH RECURSIVE edges AS (
      SELECT key, name, jsonb_array_elements_text(settings -> 'dependsOn') AS gateway FROM services
      WHERE archived_at IS NULL AND settings ? 'dependsOn'
        AND EXISTS (SELECT FROM services WHERE settings -> 'dependsOn' ? ${key})
    ), behind AS (
      SELECT key, name FROM edges WHERE gateway = ${key}
      UNION SELECT e.key, e.name FROM edges e JOIN behind b ON e.gateway = b.key
    )
    SELECT name, (count(*) OVER ())::int AS count FROM behind ORDER BY name LIMIT ${MAX_NAMED_DEPENDENTS}`;
  return { count: rows[0]?.count ?? 0, names: rows.map(({ name }) => name) };
}

/** Each service with what it depends on. Archived ones count, as restoring one must not close a circle. */
export function listDependencies(db: Db): Promise<{ key: string; dependsOn: string[] }[]> {
  return db.$queryRaw`SELECT key, coalesce(settings -> 'dependsOn', '[]') AS "dependsOn" FROM services`;
}
