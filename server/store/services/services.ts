import { NotFoundError } from '../../model/base/errors.js';
import { keySchema } from '../../model/base/fields.js';
import { type Monitor, monitorSchema } from '../../model/monitor/monitor.js';
import {
  type ServiceSettings,
  serviceSettingsSchema,
  type Source,
  type Webhook,
} from '../../model/service/service.js';
import type { Instant } from '../../model/base/time.js';
import { parseStored } from '../../model/base/stored.js';
import type { Db } from '../db/database.js';
import { unseal } from './sealed-secrets.js';
import type { SecretBox } from './secret-box.js';

export interface StoredService {
  id: number;
  key: string;
  /** The key, where the settings give no name. */
  name: string;
  source: Source;
  version: number;
  createdAt: Instant;
  archivedAt: Instant | null;
  /** With defaults filled in and secrets masked. */
  settings: ServiceSettings;
}

export interface LoadedMonitor {
  id: number;
  serviceId: number;
  version: number;
  /** With its secrets. Null if the present key cannot open them. */
  monitor: Monitor | null;
  /** Further texts that its results must not repeat: what `${NAME}` put into it. */
  hidden: string[];
}

interface ServiceRow extends Omit<StoredService, 'source' | 'createdAt' | 'archivedAt' | 'settings'> {
  source: string;
  createdAt: Date;
  archivedAt: Date | null;
  settings: unknown;
}

export function toStoredService(row: ServiceRow): StoredService {
  return {
    id: row.id,
    key: row.key,
    name: row.name,
    source: row.source as Source,
    version: row.version,
    createdAt: row.createdAt.getTime(),
    archivedAt: row.archivedAt?.getTime() ?? null,
    settings: parseStored(serviceSettingsSchema, row.settings),
  };
}

/** Finds an archived service too. */
export async function findService(db: Db, key: string): Promise<StoredService | null> {
  // A key from a URL may hold what Postgres refuses, such as NUL.
  if (!keySchema.safeParse(key).success) return null;
  const row = await db.service.findUnique({ where: { key }, omit: { secrets: true } });
  return row && toStoredService(row);
}

export async function requireService(db: Db, key: string): Promise<StoredService> {
  const service = await findService(db, key);
  if (!service) throw new NotFoundError(`There is no service with the key "${key}".`);
  return service;
}

export interface ServiceFilter {
  ids?: number[];
  /** Left out: those that are not archived, or all of `ids`. */
  archived?: boolean | 'any';
  /** For paging: only keys after this one. */
  afterKey?: string;
  limit?: number;
}

/** In the order of their keys. */
export async function listServices(db: Db, filter: ServiceFilter = {}): Promise<StoredService[]> {
  const { ids, afterKey, limit, archived = ids ? 'any' : false } = filter;
  const rows = await db.service.findMany({
    where: {
      ...(ids && { id: { in: ids } }),
      ...(afterKey !== undefined && { key: { gt: afterKey } }),
      ...(archived !== 'any' && { archivedAt: archived ? { not: null } : null }),
    },
    omit: { secrets: true },
    orderBy: { key: 'asc' },
    take: limit,
  });
  return rows.map(toStoredService);
}

export async function loadMonitors(db: Db, box: SecretBox, ids: number[]): Promise<LoadedMonitor[]> {
  type Row = Pick<LoadedMonitor, 'id' | 'serviceId' | 'version'> & {
    settings: unknown;
    secrets: string | null;
  };
  const rows = await db.$queryRaw<Row[]>`
    SELECT id, service_id AS "serviceId", version, settings, secrets FROM monitors WHERE id = ANY(${ids}::int[])`;
  return rows.map(({ id, serviceId, version, settings, secrets }) => {
    const opened = unseal(box, { settings: parseStored(monitorSchema, settings), secrets });
    return { id, serviceId, version, monitor: opened?.whole ?? null, hidden: opened?.hidden ?? [] };
  });
}

/** With their secrets, in the order of the settings. Null if the present key cannot open them. */
export async function loadWebhooks(db: Db, box: SecretBox, serviceId: number): Promise<Webhook[] | null> {
  const row = await db.service.findUnique({
    where: { id: serviceId },
    select: { settings: true, secrets: true },
  });
  if (!row) return [];
  return (
    unseal(box, { ...row, settings: parseStored(serviceSettingsSchema, row.settings) })?.whole.webhooks ??
    null
  );
}
