// kuma.db, of version 1 or 2.
import sqlite, { type Database } from 'node-sqlite3-wasm';
import { InputError, messageOf } from '../../../model/base/errors.js';
import { SECOND_MS } from '../../../model/base/time.js';
import { MAX_MOVED_MONITORS } from '../draft.js';
import { type Beat, type Day, monitorHistory, type MonitorHistory } from './history.js';

type Row = Record<string, unknown>;

export interface KumaDatabase {
  /** In the layout of a JSON backup. */
  content: Row;
  /** By the monitor's id. */
  histories: Map<string, MonitorHistory>;
}

function* beatsOf(db: Database, id: number): Generator<Beat> {
  // Times are UTC with no zone, which is how SQLite reads them.
  const statement = db.prepare(
    `SELECT round((julianday(time) - 2440587.5) * 86400000) AS at, status, important
     FROM heartbeat WHERE monitor_id = ? AND julianday(time) IS NOT NULL ORDER BY time`,
  );
  try {
    for (const { at, status, important } of statement.iterate([id]))
      yield { at: Number(at), status: Number(status), isImportant: Boolean(important) };
  } finally {
    statement.finalize();
  }
}

function daysOf(db: Database, id: number): Day[] {
  return db.all('SELECT * FROM stat_daily WHERE monitor_id = ? ORDER BY timestamp', [id]).map((row) => {
    const maintenance = Number(/"maintenance": ?(\d+)/.exec(String(row.extras))?.[1] ?? 0);
    const failed = Number(row.down) + maintenance;
    return { start: Number(row.timestamp) * SECOND_MS, checks: Number(row.up) + failed, failed };
  });
}

function readTables(db: Database, name: string, withHistory: boolean): KumaDatabase {
  // Without shared memory, which WebAssembly lacks, a database in WAL mode opens only this way.
  db.exec('PRAGMA locking_mode = EXCLUSIVE');
  const tables = new Set(
    db.all("SELECT name FROM sqlite_master WHERE type = 'table'").map((row) => row.name),
  );
  if (!tables.has('monitor'))
    throw new InputError(
      `${name}: this database has no table "monitor". Give Uptime Kuma’s kuma.db, with any kuma.db-wal.`,
    );
  const all = (table: string): Row[] =>
    tables.has(table) ? db.all(`SELECT * FROM ${table} ORDER BY rowid LIMIT ${10 * MAX_MOVED_MONITORS}`) : [];
  const tagNames = new Map(all('tag').map((tag) => [tag.id, tag.name]));
  const tags = new Map<unknown, Row[]>();
  for (const { monitor_id: id, tag_id: tag, value } of all('monitor_tag'))
    tags.set(id, [...(tags.get(id) ?? []), { name: tagNames.get(tag), value }]);
  const monitors = all('monitor');
  const histories = new Map<string, MonitorHistory>();
  for (const { id, type, interval } of withHistory && tables.has('heartbeat') ? monitors : []) {
    if (type === 'group') continue;
    const days = tables.has('stat_daily') ? daysOf(db, Number(id)) : null;
    histories.set(
      String(id),
      monitorHistory(beatsOf(db, Number(id)), days, (Number(interval) || 60) * SECOND_MS),
    );
  }
  const content = {
    monitorList: monitors.map((monitor) => ({ ...monitor, tags: tags.get(monitor.id) })),
    proxyList: all('proxy'),
    notificationList: all('notification'),
    maintenanceList: all('maintenance'),
  };
  return { content, histories };
}

/** `path` must be a copy, as SQLite writes beside it and into it. `name` is for messages. */
export function readKumaDatabase(name: string, path: string, withHistory: boolean): KumaDatabase {
  let db: Database | undefined;
  try {
    db = new sqlite.Database(path, { fileMustExist: true });
    return readTables(db, name, withHistory);
  } catch (error) {
    if (!(error instanceof sqlite.SQLite3Error)) throw error;
    throw new InputError(
      `${name}: it cannot be read (${messageOf(error)}). Stop Uptime Kuma, and copy the file again.`,
    );
  } finally {
    db?.close();
  }
}
