import { expect, test } from 'vitest';
import { readKumaDatabase } from '../../../server/importers/configs/kuma/database.js';
import { monitorHistory, serviceHistory } from '../../../server/importers/configs/kuma/history.js';
import { DAY_MS, MINUTE_MS } from '../../../server/model/base/time.js';
import { kumaDatabase } from './support.js';

const beat = (minute: number, status: number, isImportant = false) => ({
  at: minute * MINUTE_MS,
  status,
  isImportant,
});
const inMinutes = (...histories: ReturnType<typeof monitorHistory>[]) =>
  serviceHistory(histories, Infinity)!.intervals.map(
    ({ kind, start, end }) => `${kind} ${start / MINUTE_MS}-${end / MINUTE_MS}`,
  );

test('an outage begins with its retries, a retry that recovers is up, and Kuma’s own absence is unknown', () => {
  const beats = [1, 2, 1, 2, 0, 1, 3, 1].map((status, minute) => beat(minute, status));
  const history = monitorHistory([...beats, beat(100, 1), beat(101, 1)], null, MINUTE_MS);
  expect(inMinutes(history)).toEqual(['down 3-5', 'maintenance 6-7', 'unknown 8-100']);
});

test('in version 2, a change holds through the days that have checks', () => {
  const beats = [beat(0, 1, true), beat(600, 0, true), beat(630, 1, true), beat(4320, 1), beat(4321, 1)];
  const days = [0, 2].map((day) => ({ start: day * DAY_MS, checks: 1430, failed: day === 0 ? 30 : 0 }));
  expect(inMinutes(monitorHistory(beats, days, MINUTE_MS))).toEqual(['down 600-630', 'unknown 1440-2880']);
});

test('a group is down while any of its monitors is', () => {
  const of = (...statuses: number[]) =>
    monitorHistory(
      statuses.map((status, minute) => beat(minute, status)),
      null,
      MINUTE_MS,
    );
  expect(inMinutes(of(1, 0, 1, 3, 1), of(1, 1, 0, 1, 1))).toEqual(['down 1-3']);
});

test('a database of version 2 is read with its daily counts', () => {
  const { path, db } = kumaDatabase('http://127.0.0.1:9/');
  db.exec(`
    DELETE FROM heartbeat WHERE NOT important AND time < '2025-05-31';
    CREATE TABLE stat_daily AS
      WITH RECURSIVE days (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM days WHERE n < 30)
      SELECT 1 AS monitor_id, unixepoch('2025-05-01') + n * 86400 AS timestamp, 24 AS up, 0 AS down FROM days WHERE n != 9;
  `);
  db.close();
  const { histories } = readKumaDatabase('kuma.db', path, true);
  expect(serviceHistory([...histories.values()], Infinity)!.intervals).toMatchObject([
    { kind: 'down', start: Date.parse('2025-05-03T10:00Z'), end: Date.parse('2025-05-03T12:00Z') },
    { kind: 'unknown', start: Date.parse('2025-05-10T00:00Z'), end: Date.parse('2025-05-11T00:00Z') },
  ]);
});
