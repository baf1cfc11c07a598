import { NotFoundError } from '../../model/base/errors.js';
import { parseStored } from '../../model/base/stored.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { type Contract, contractSchema } from '../../model/service/contract.js';
import type { Db } from '../db/database.js';
import { CLOCK_SKEW_MS } from '../ledger/ledger-heads.js';
import type { StoredService } from '../services/services.js';

/** Rows for each statement, few enough that decoding or encoding them does not hold up checks. */
const ROWS_AT_ONCE = 500;

export interface ContractWrite {
  settings: Contract;
  source: 'file' | 'api';
  archivedAt: Instant | null;
}

export interface StoredContract extends ContractWrite {
  id: number;
  serviceId: number;
  key: string;
  /** The key, where the settings give no name. */
  name: string;
  version: number;
  createdAt: Instant;
}

export interface ContractFilter {
  serviceId?: number;
  ids?: number[];
  keys?: string[];
}

/** Archived ones too, oldest first. */
export async function loadContracts(
  db: Db,
  { serviceId, ids, keys }: ContractFilter,
): Promise<StoredContract[]> {
  const contracts: StoredContract[] = [];
  for (;;) {
    // One JSON text is read several times faster than as many rows.
    const [row] = await db.$queryRaw<{ found: string | null }[]>`
      SELECT json_agg(found ORDER BY id)::text AS found FROM (
        SELECT id, service_id AS "serviceId", key, coalesce(settings ->> 'name', key) AS name, source, settings, version,
          (extract(epoch FROM created_at) * 1000)::int8 AS "createdAt",
          (extract(epoch FROM archived_at) * 1000)::int8 AS "archivedAt"
        FROM contracts WHERE id > ${contracts.at(-1)?.id ?? 0}
          AND (${serviceId ?? null}::int IS NULL OR service_id = ${serviceId ?? null}::int)
          AND (${!ids} OR id = ANY(${ids ?? []}::int[])) AND (${!keys} OR key = ANY(${keys ?? []}::text[]))
        ORDER BY id LIMIT ${ROWS_AT_ONCE}
      ) AS found`;
    const found = JSON.parse(row?.found ?? '[]') as StoredContract[];
    for (const contract of found) contract.settings = parseStored(contractSchema, contract.settings);
    contracts.push(...found);
    if (found.length < ROWS_AT_ONCE) return contracts;
  }
}

/** Finds an archived contract too. */
export async function requireContract(db: Db, service: StoredService, key: string): Promise<StoredContract> {
  const [contract] = await loadContracts(db, { serviceId: service.id, keys: [key] });
  if (!contract) throw new NotFoundError(`"${service.key}" has no contract with the key "${key}".`);
  return contract;
}

/** The services that have a contract, be it an archived one. */
export async function listContractedServiceIds(db: Db, among?: number[]): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM services WHERE (${!among} OR id = ANY(${among ?? []}::int[]))
      AND EXISTS (SELECT FROM contracts WHERE service_id = services.id)`;
  return rows.map(({ id }) => id);
}

/** Adds those whose key is new, and replaces the others. */
export async function writeContracts(
  db: Db,
  serviceId: number,
  writes: ContractWrite[],
  now: Instant,
): Promise<void> {
  for (let offset = 0; offset < writes.length; offset += ROWS_AT_ONCE) {
    const rows = writes.slice(offset, offset + ROWS_AT_ONCE).map(({ settings, source, archivedAt }) => ({
      settings,
      source,
      archived: archivedAt === null ? null : toIso(archivedAt),
    }));
    await db.$executeRaw`
      INSERT INTO contracts (id, service_id, key, source, settings, created_at, archived_at, due_at, marked_at)
      SELECT nextval(pg_get_serial_sequence('services', 'id')), ${serviceId}::int, settings ->> 'key', source, settings,
        ${new Date(now)}, archived, 'epoch', 'epoch'
      FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS given (settings jsonb, source text, archived timestamptz)
      ON CONFLICT (service_id, key) DO UPDATE SET source = excluded.source, settings = excluded.settings,
        archived_at = excluded.archived_at, due_at = excluded.due_at, version = contracts.version + 1`;
  }
}

/** The contracts that may have a period to freeze, those of one service together. */
export async function listDueContractIds(
  db: Db,
  now: Instant,
  limit: number,
  serviceId?: number,
): Promise<number[]> {
  const rows = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM contracts WHERE (due_at <= ${new Date(now)} OR marked_at > ${new Date(now + CLOCK_SKEW_MS)})
      AND (${serviceId ?? null}::int IS NULL OR service_id = ${serviceId ?? null}::int)
    ORDER BY service_id, id LIMIT ${limit}`;
  return rows.map(({ id }) => id);
}

export async function markContractsDue(
  db: Db,
  marks: { ledgerId: number; dueAt: Instant }[],
  now: Instant,
): Promise<void> {
  if (marks.length === 0) return;
  await db.$executeRaw`
    UPDATE contracts SET due_at = to_timestamp(ms / 1000), marked_at = ${new Date(now)}
    FROM unnest(${marks.map((mark) => mark.ledgerId)}::int[], ${marks.map((mark) => mark.dueAt)}::float8[]) AS marks (id, ms)
    WHERE contracts.id = marks.id`;
}

/** Those that are not archived. */
export async function countContractsOf(db: Db, serviceKey: string): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM contracts JOIN services ON services.id = service_id
    WHERE services.key = ${serviceKey} AND contracts.archived_at IS NULL`;
  return row!.count;
}

/** Just enough to search them, in the order of their keys' bytes. */
export async function loadContractIndex(
  db: Db,
  serviceId: number,
  isArchived: boolean,
): Promise<{ key: string; name: string }[]> {
  const [row] = await db.$queryRaw<{ found: string | null }[]>`
    SELECT json_agg(json_build_object('key', key, 'name', coalesce(settings ->> 'name', key)) ORDER BY key COLLATE "C")::text AS found
    FROM contracts WHERE service_id = ${serviceId} AND (archived_at IS NOT NULL) = ${isArchived}`;
  return JSON.parse(row?.found ?? '[]') as { key: string; name: string }[];
}

/** The key of a running contract that none of these monitors measures, if there is one. */
export async function findUnmeasuredContract(
  db: Db,
  serviceId: number,
  monitorKeys: string[],
  today: string,
): Promise<string | undefined> {
  const [row] = await db.$queryRaw<{ key: string }[]>`
    SELECT key FROM contracts WHERE service_id = ${serviceId} AND archived_at IS NULL
      AND coalesce(settings ->> 'until' >= ${today}, true)
      AND NOT jsonb_exists_any(settings -> 'monitors', ${monitorKeys}::text[]) LIMIT 1`;
  return row?.key;
}
