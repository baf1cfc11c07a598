// A real `nines serve` with its embedded Postgres, watching a list of URLs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dueChecks, inSlots, slotCountFor } from '../../../dist/server/schedule/due.js';
import { withConnection } from '../../../dist/server/store/db/connect.js';
import { embeddedUrl } from '../../../dist/server/store/embedded/postgres.js';
import { scratch, start, treeOf } from './processes.js';

const MONITORS_PER_SERVICE = 10;
const ON_TIME_MS = 250;
const TOKEN = 'a-token-for-benchmarks-only';

function configFor(urls, intervalSeconds) {
  const services = [];
  urls.forEach((url, index) => {
    if (index % MONITORS_PER_SERVICE === 0)
      services.push({ key: `s${services.length}`, sla: { target: 99.9 }, monitors: [] });
    services.at(-1).monitors.push({ key: `m${index}`, url, interval: `${intervalSeconds}s` });
  });
  return JSON.stringify({ services });
}

/** Holds the requests that reached the target against the times at which they were due. */
export function punctualityOf(monitors, arrivals, { from, until }, counts) {
  const indexOf = new Map(monitors.map(({ id, key }) => [id, Number(key.slice(1))]));
  const arrivedAt = new Map(monitors.map(({ id }) => [indexOf.get(id), []]));
  for (const { index, at } of arrivals) arrivedAt.get(index).push(at);
  const slotCount = slotCountFor(monitors);
  const delaysMs = [];
  // The last seconds are left out, as their checks may rightly arrive after the end.
  for (let second = Math.ceil(from / 1000) * 1000; second < until - 4000; second += 1000) {
    for (const { startAt, checks } of inSlots(
      dueChecks(monitors, { second, notUp: new Map(), resumed: false }),
      second,
      slotCount,
    )) {
      for (const index of checks.map(({ id }) => indexOf.get(id)).filter(counts)) {
        delaysMs.push(
          (arrivedAt.get(index).find((at) => at > startAt - 50 && at < startAt + 3000) ?? Infinity) - startAt,
        );
      }
    }
  }
  const percentWithin = (ms) => (100 * delaysMs.filter((delay) => delay <= ms).length) / delaysMs.length;
  const p99Ms = delaysMs.sort((a, b) => a - b)[Math.floor(delaysMs.length * 0.99)];
  return {
    madePercent: percentWithin(3000),
    onTimePercent: percentWithin(ON_TIME_MS),
    p99Ms,
    worstMs: delaysMs.at(-1),
  };
}

export function startNines(urls, intervalSeconds, env = {}) {
  return startNinesWith(configFor(urls, intervalSeconds), env);
}

export async function startNinesWith(configText, env) {
  const folder = scratch();
  const config = join(folder, 'nines.json');
  writeFileSync(config, configText);
  const program = join(import.meta.dirname, '../../../bin/nines.js');
  const { pid, match, stop } = await start(
    process.execPath,
    [program, 'serve', '--port=0', `--data=${folder}`, `--config=${config}`],
    {
      env: { NINES_ADMIN_TOKEN: TOKEN, NODE_OPTIONS: process.env.NODE_OPTIONS, ...env },
      ready: /running at (\S+)/,
    },
  );
  const query = (sql, values) =>
    withConnection(embeddedUrl(folder), async (one) => (await one.query(sql, values)).rows);
  return {
    name: 'nines',
    pid,
    pids: () => treeOf(pid),
    stop,
    query,
    get: async (path) =>
      (await fetch(match[1] + path, { headers: { authorization: `Bearer ${TOKEN}` } })).json(),
    async metric(name) {
      const answer = await fetch(`${match[1]}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } });
      return Number(new RegExp(`^${name} (\\S+)`, 'm').exec(await answer.text())[1]);
    },
    async storedBetween({ from, until }) {
      const sql = 'SELECT count(*)::int FROM checks WHERE started_at >= $1 AND started_at < $2';
      return (await query(sql, [new Date(from), new Date(until)]))[0].count;
    },
    async punctuality(arrivals, window, counts = () => true) {
      const monitors = await query('SELECT id, key, version, interval_ms AS "intervalMs" FROM monitors');
      return punctualityOf(monitors, arrivals, window, counts);
    },
  };
}
