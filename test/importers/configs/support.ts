import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { stringify } from 'yaml';
import { convert } from '../../../server/importers/configs/convert.js';
import { monitorProblems } from '../../../server/probe/problems.js';
import { scratchFolder } from '../../support/files.js';

/** Converts texts as they are, and anything else as YAML. */
export async function converted(...contents: unknown[]) {
  const files = contents.map((content, index) => ({
    name: `file-${index + 1}`,
    bytes: Buffer.from(typeof content === 'string' ? content : stringify(content)),
  }));
  const { services, result } = await convert(files, { target: 99.9 }, monitorProblems);
  const remarks = result.remarks.map(({ kind, subjects, message }) => `${kind} ${subjects}: ${message}`);
  return {
    ...result,
    services,
    monitors: services.flatMap(({ monitors }) => monitors),
    remarks: remarks.join('\n'),
  };
}

/** A kuma.db of version 1 with one monitor, checked each hour of May 2025 and down from 10:00 to 12:00 on the 3rd. */
export function kumaDatabase(url: string) {
  const path = join(scratchFolder(), 'kuma.db');
  const db = new sqlite.Database(path);
  db.exec(`
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA journal_mode = WAL;
    CREATE TABLE monitor (id INTEGER PRIMARY KEY, name, type, active, url, interval, maxredirects, accepted_statuscodes_json);
    CREATE TABLE heartbeat (id INTEGER PRIMARY KEY, monitor_id, important, status, time);
    INSERT INTO monitor VALUES (1, 'Shop', 'http', 1, '${url}', 3600, 10, '["200-299"]');
    WITH RECURSIVE hours (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM hours WHERE n < 744)
    INSERT INTO heartbeat (monitor_id, important, status, time)
      SELECT 1, n IN (0, 58, 60), n NOT IN (58, 59), strftime('%Y-%m-%d %H:%M:%f', '2025-05-01', n || ' hours') FROM hours;
  `);
  return { path, db };
}
