// Services with their monitors and sealed secrets, as they are read for a change and written back in bulk.
import { toMs } from '../../model/base/duration.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import type { ServiceSettings, Source } from '../../model/service/service.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';
import type { Sealed } from './sealed-secrets.js';
import { type StoredService, toStoredService } from './services.js';

export interface MonitorRow extends Sealed<Monitor> {
  id: number;
  position: number;
  active: boolean;
  archived: boolean;
}

export interface WholeService extends StoredService, Sealed<ServiceSettings> {
  /** Archived ones too. */
  monitors: MonitorRow[];
}

export interface ServiceWrite extends Sealed<ServiceSettings> {
  source: Source;
  archivedAt: Instant | null;
}

export interface MonitorWrite extends Sealed<Monitor>, Pick<MonitorRow, 'position' | 'active' | 'archived'> {
  serviceKey: string;
}

/** All services, or the one with this key. */
export async function loadWholeServices(db: Db, key?: string): Promise<WholeService[]> {
  const rows = await db.service.findMany({ where: { key }, orderBy: { key: 'asc' } });
  const services = new Map<number, WholeService>(
    rows.map((row) => [row.id, { ...toStoredService(row), secrets: row.secrets, monitors: [] }]),
  );
  const monitors = await db.$queryRaw<(MonitorRow & { serviceId: number })[]>`
    SELECT id, service_id AS "serviceId", position, settings, secrets, active,
      archived_at IS NOT NULL AS archived
    FROM monitors WHERE service_id = ANY(${[...services.keys()]}::int[]) ORDER BY position, id`;
  for (const { serviceId, settings, ...monitor } of monitors) {
    services.get(serviceId)?.monitors.push({ ...monitor, settings: parseStored(monitorSchema, settings) });
  }
  return [...services.values()];
}

export async function writeServices(db: Db, services: ServiceWrite[], now: Instant): Promise<void> {
  const rows = services.map(({ settings, secrets, source, archivedAt }) => ({
    key: settings.key,
    name: settings.name ?? settings.key,
    source,
    settings,
    secrets,
    archived_at: archivedAt === null ? null : toIso(archivedAt),
  }));
  await db.$executeRaw`
    INSERT INTO services (key, name, source, settings, secrets, archived_at, created_at)
    SELECT *, ${toIso(now)}::timestamptz FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS given (key text, name text, source text, settings jsonb, secrets text, archived_at timestamptz)
    ON CONFLICT (key) DO UPDATE SET name = excluded.name, source = excluded.source, settings = excluded.settings,
      secrets = excluded.secrets, archived_at = excluded.archived_at, version = services.version + 1`;
}

/** Returns the ids of those that are active. */
export async function writeMonitors(db: Db, monitors: MonitorWrite[], now: Instant): Promise<number[]> {
  const rows = monitors.map(({ serviceKey, ...monitor }) => ({
    ...monitor,
    service_key: serviceKey,
    interval_ms: Math.round(toMs(monitor.settings.interval)),
    timeout_ms: Math.round(toMs(monitor.settings.timeout)),
  }));
  const written = await db.$queryRaw<{ id: number; active: boolean }[]>`
    INSERT INTO monitors (service_id, key, position, settings, secrets, interval_ms, timeout_ms, active, archived_at)
    SELECT services.id, given.settings ->> 'key', position, given.settings, given.secrets, interval_ms, timeout_ms,
      active, CASE WHEN archived THEN ${toIso(now)}::timestamptz END
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given (service_key text, position int, settings jsonb,
      secrets text, interval_ms int, timeout_ms int, active boolean, archived boolean)
    JOIN services ON services.key = service_key ORDER BY services.id, position
    ON CONFLICT (service_id, key) DO UPDATE SET position = excluded.position, settings = excluded.settings,
      secrets = excluded.secrets, interval_ms = excluded.interval_ms, timeout_ms = excluded.timeout_ms,
      active = excluded.active, archived_at = excluded.archived_at, version = monitors.version + 1
    RETURNING id, active`;
  return written.filter(({ active }) => active).map(({ id }) => id);
}
