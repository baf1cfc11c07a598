// `prisma migrate` needs an engine that it would download. This runner keeps Prisma's own table and lock instead,
// so the two can be used on the same database.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { packagePath } from '../../runtime/package-path.js';
import { VERSION } from '../../runtime/version.js';
import { messageOf, SetupError } from '../../model/base/errors.js';
import { withConnection } from './connect.js';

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

/** Applies those of `migrations` that are missing, inside the caller's transaction. */
export async function applyMigrations(connection: pg.ClientBase, migrations: Migration[]): Promise<void> {
  await connection.query('SELECT pg_advisory_xact_lock($1)', [PRISMA_MIGRATE_LOCK]);
  await connection.query(CREATE_HISTORY);
  const applied = await appliedMigrations(connection);
  assertUnderstood(applied, 'The database');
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

/** Brings a database up to this version, wholly or not at all. */
export function migrate(url: string): Promise<void> {
  return withConnection(url, async (connection) => {
    try {
      await connection.query('BEGIN');
      await applyMigrations(connection, knownMigrations());
      await connection.query('COMMIT');
    } catch (error) {
      if (error instanceof SetupError) throw error;
      throw new SetupError(
        `Cannot set up the database: ${messageOf(error)}. Nines needs a database of its own, in which its user may create schemas and tables.`,
      );
    }
  });
}
