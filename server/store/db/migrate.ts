// `prisma migrate` needs an engine that it would download. This runner keeps Prisma's own table and lock instead,
// so the two can be used on the same database.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { packagePath } from '../../runtime/package-path.js';
import { VERSION } from '../../runtime/version.js';
import { messageOf, SetupError } from '../../model/base/errors.js';
import { withConnection } from './connect.js';
import { assertRecentPostgres } from './postgres-version.js';
import { ALLOW_SLOW_SQL, type Session } from './session.js';

const PRISMA_MIGRATE_LOCK = 72707369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export interface AppliedMigration {
  name: string;
  checksum: string;
}

export interface Migration extends AppliedMigration {
  sql: string;
}

/** The migrations of this version, in order. */
export function knownMigrations(): Migration[] {
  const folder = packagePath('prisma', 'migrations');
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name);
  return names.sort().map((name) => {
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

export async function appliedMigrations(connection: pg.ClientBase): Promise<AppliedMigration[]> {
  const { rows } = await connection.query<AppliedMigration>(`
    SELECT migration_name AS name, checksum FROM _prisma_migrations
    WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`);
  return rows;
}

/** Refuses data that this version cannot be sure to understand. `holder` is "The database" or a backup's name. */
export function assertUnderstood(applied: AppliedMigration[], holder: string): void {
  const checksums = new Map(knownMigrations().map(({ name, checksum }) => [name, checksum]));
  for (const { name, checksum } of applied) {
    if (!checksums.has(name)) {
      throw new SetupError(
        `${holder} was written by a newer Nines than this one (${VERSION}), or by another program: it has the migration "${name}". Upgrade Nines. Nothing was changed.`,
      );
    }
    if (checksums.get(name) !== checksum) {
      throw new SetupError(
        `${holder} has another migration "${name}" than this Nines (${VERSION}). Reinstall Nines. Nothing was changed.`,
      );
    }
  }
}

/** Rights on the tables are not enough: the queue shows its jobs, and `checks` takes partitions, only from the owner. */
async function assertOwner(connection: Session): Promise<void> {
  const { rows } = await connection.query(
    `SELECT relowner::regrole::text AS owner, quote_ident(current_user) AS role
     FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
     WHERE (nspname, relname) IN (($1, 'checks'), ($1, '_prisma_migrations'), ('graphile_worker', '_private_jobs'))
       AND NOT pg_has_role(relowner, 'USAGE')`,
    [connection.schema],
  );
  if (!rows[0]) return;
  const { owner, role } = rows[0];
  throw new SetupError(
    `Nines's tables belong to the role ${owner}, so ${role} could make no check. Connect as ${owner}, or run "GRANT ${owner} TO ${role}".`,
  );
}

/** `IF NOT EXISTS` would ask for the right to create schemas even where there is nothing to create. */
async function ensureSchema(connection: Session): Promise<void> {
  const { rowCount } = await connection.query('SELECT FROM pg_namespace WHERE nspname = $1', [
    connection.schema,
  ]);
  if (!rowCount) await connection.query(`CREATE SCHEMA ${pg.escapeIdentifier(connection.schema)}`);
}

/** Applies those of `migrations` that are missing, inside the caller's transaction. */
export async function applyMigrations(connection: Session, migrations: Migration[]): Promise<void> {
  await connection.query(ALLOW_SLOW_SQL);
  await connection.query('SELECT pg_advisory_xact_lock($1)', [PRISMA_MIGRATE_LOCK]);
  await assertOwner(connection);
  await ensureSchema(connection);
  await connection.query(CREATE_HISTORY);
  const applied = await appliedMigrations(connection);
  assertUnderstood(applied, 'The database');
  // A database that is in use already must still open, if only to be backed up.
  if (applied.length === 0)
    assertRecentPostgres((await connection.query('SHOW server_version')).rows[0].server_version);
  for (const { name, sql, checksum } of migrations) {
    if (applied.some((one) => one.name === name)) continue;
    await connection.query(sql);
    await connection.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
  }
}

/** Brings a database up to this version, wholly or not at all. Returns the schema that holds the tables. */
export function migrate(url: string): Promise<string> {
  return withConnection(url, async (connection) => {
    try {
      await connection.query('BEGIN');
      await applyMigrations(connection, knownMigrations());
      await connection.query('COMMIT');
      return connection.schema;
    } catch (error) {
      if (error instanceof SetupError) throw error;
      throw new SetupError(
        `Cannot set up the database: ${messageOf(error)}. Nines needs a database of its own, in which its user may create schemas and tables.`,
      );
    }
  });
}
