import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { messageOf, SetupError, UserError } from '../../model/base/errors.js';
import { withConnection } from '../db/connect.js';
import { applyMigrations, assertUnderstood, knownMigrations } from '../db/migrate.js';
import type { Session } from '../db/session.js';
import { createPartitionSql } from '../monitoring/partitions.js';
import {
  columnList,
  damaged,
  END_OF_ROWS,
  type Header,
  nextJson,
  readBackupHeader,
  readLines,
  sectionSchema,
  type Table,
} from './format.js';

const CHUNK_CHARACTERS = 1 << 16;

type Lines = AsyncGenerator<string, void>;

async function refuseToOverwrite(connection: pg.Client): Promise<void> {
  const { rowCount } = await connection.query('SELECT FROM pg_tables WHERE schemaname = current_schema()');
  if (rowCount) {
    throw new SetupError(
      'This database already holds data, which a restore never overwrites. Give a new --data folder, or the DATABASE_URL of an empty database.',
    );
  }
}

/** The tables as they were when the backup was taken. */
async function createTables(connection: Session, { migrations, checkDays }: Header): Promise<void> {
  const ofItsTime = knownMigrations().filter((known) => migrations.some(({ name }) => name === known.name));
  await applyMigrations(connection, ofItsTime);
  for (const statement of checkDays.map((day) => Date.parse(day)).flatMap(createPartitionSql))
    await connection.query(statement);
}

async function* rowsOfOneTable(lines: Lines): AsyncGenerator<string> {
  let chunk = '';
  for (let line = await lines.next(); !line.done && line.value !== END_OF_ROWS; line = await lines.next()) {
    chunk += `${line.value}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

async function fillTable(connection: pg.Client, table: Table, lines: Lines): Promise<number> {
  const copy = connection.query(
    copyFrom(`COPY ${pg.escapeIdentifier(table.table)} (${columnList(table)}) FROM STDIN`),
  );
  await pipeline(rowsOfOneTable(lines), copy);
  return copy.rowCount;
}

async function fillTables(connection: pg.Client, path: string): Promise<number> {
  const lines = readLines(path);
  await lines.next();
  let rows = 0;
  let section = await nextJson(lines, sectionSchema, path);
  for (; 'table' in section; section = await nextJson(lines, sectionSchema, path)) {
    rows += await fillTable(connection, section, lines);
  }
  for (const [name, value] of Object.entries(section.sequences)) {
    await connection.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
  }
  if (!(await lines.next()).done) throw damaged(path, 'it goes on past its end');
  return rows;
}

/** Brings a backup into an empty database and migrates it, wholly or not at all. Returns how many rows. */
export async function restoreBackup(url: string, path: string): Promise<number> {
  const header = await readBackupHeader(path);
  assertUnderstood(header.migrations, path);
  return withConnection(url, async (connection) => {
    try {
      await connection.query('BEGIN');
      await refuseToOverwrite(connection);
      await createTables(connection, header);
      const rows = await fillTables(connection, path);
      await applyMigrations(connection, knownMigrations());
      await connection.query('ANALYZE; COMMIT');
      return rows;
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new SetupError(`Cannot restore ${path}: ${messageOf(error)}. Nothing was changed.`);
    }
  });
}
