import { createWriteStream, existsSync, renameSync, rmSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { VERSION } from '../../runtime/version.js';
import { InputError, messageOf, SetupError } from '../../model/base/errors.js';
import { type Instant, toIso } from '../../model/base/time.js';
import { withConnection } from '../db/connect.js';
import { appliedMigrations } from '../db/migrate.js';
import { LIST_PARTITIONS_SQL } from '../monitoring/partitions.js';
import {
  columnList,
  type End,
  END_OF_ROWS,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  readBackupHeader,
  type Table,
} from './format.js';

const LIST_TABLES = `
  SELECT relname::text AS table,
    array(SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns,
    array(SELECT p.relname::text FROM pg_constraint JOIN pg_class p ON p.oid = confrelid
          WHERE conrelid = c.oid AND confrelid <> c.oid) AS parents
  FROM pg_class c
  WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind IN ('r', 'p') AND relname <> '_prisma_migrations'
  ORDER BY relname`;
const LIST_SEQUENCES = `
  SELECT coalesce(json_object_agg(sequencename, last_value::text), '{}') AS sequences
  FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

/** Each after those that it refers to, so that they can be restored in this order. */
async function listTables(connection: pg.Client): Promise<Table[]> {
  const { rows } = await connection.query<Table & { parents: string[] }>(LIST_TABLES);
  const ordered = new Map<string, Table>();
  function add(name: string): void {
    const { parents, ...table } = rows.find((row) => row.table === name)!;
    parents.forEach(add);
    ordered.set(name, table);
  }
  rows.forEach(({ table }) => add(table));
  return [...ordered.values()];
}

async function* contentOf(
  connection: pg.Client,
  now: Instant,
  count: { rows: number },
): AsyncGenerator<string | Buffer> {
  const line = (value: Header | Table | End): string => `${JSON.stringify(value)}\n`;
  yield line({
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    ninesVersion: VERSION,
    createdAt: toIso(now),
    migrations: await appliedMigrations(connection),
    checkDays: (await connection.query(LIST_PARTITIONS_SQL)).rows.map(({ day }) => day),
  });
  for (const table of await listTables(connection)) {
    yield line(table);
    const rows = connection.query(
      copyTo(`COPY (SELECT ${columnList(table)} FROM ${pg.escapeIdentifier(table.table)}) TO STDOUT`),
    );
    yield* rows;
    count.rows += rows.rowCount;
    yield `${END_OF_ROWS}\n`;
  }
  yield line((await connection.query(LIST_SEQUENCES)).rows[0]);
}

async function refuseToReplaceOtherFile(path: string): Promise<void> {
  if (!existsSync(path) || (statSync(path).isFile() && statSync(path).size === 0)) return;
  await readBackupHeader(path).catch(() => {
    throw new InputError(`${path} exists, and is not a Nines backup. Choose another name.`);
  });
}

/** Copies every table as of one moment, and returns how many rows. An older backup is replaced only once this is whole. */
export async function writeBackup(url: string, path: string, now: Instant): Promise<number> {
  await refuseToReplaceOtherFile(path);
  const draft = `${path}.${process.pid}.partial`;
  return withConnection(url, async (connection) => {
    const count = { rows: 0 };
    try {
      await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
      await connection.query(
        `SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = '1h'`,
      );
      // The lock keeps retention from dropping a partition that the snapshot still holds.
      await connection.query('LOCK TABLE checks IN ACCESS SHARE MODE');
      await pipeline(
        contentOf(connection, now, count),
        createGzip(),
        createWriteStream(draft, { mode: 0o600, flush: true }),
      );
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw new SetupError(
        `Cannot back up to ${path}: ${messageOf(error)}. Check the folder, its free space and the database.`,
      );
    }
    return count.rows;
  });
}
