// Every service fails at once, with a mail server attached. Usage: npm run bench storm [SERVICES] [BROKEN_SECONDS].
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';
import { rounded } from './support/measure.js';
import { startNinesWith } from './support/nines.js';
import { machine, usageOf } from './support/processes.js';
import { startTarget } from './support/target.js';

const [SERVICES = 10_000, BROKEN_SECONDS = 60] = process.argv.slice(2).map(Number);
const INTERVAL_SECONDS = 10;
const WARM_UP_MS = 20_000;
const PATIENCE_MS = 120_000;

async function startMailServer() {
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onData: (stream, _session, done) => stream.resume().on('end', () => (mails.push(Date.now()), done())),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `smtp://127.0.0.1:${server.server.address().port}`, mails, stop: () => server.close() };
}

function configFor(urls) {
  const services = urls.map((url, index) => ({
    key: `s${index}`,
    sla: { target: 99.9 },
    monitors: [{ key: `m${index}`, url, interval: `${INTERVAL_SECONDS}s` }],
  }));
  return JSON.stringify({ alerts: { notify: ['team@example.com'] }, services });
}

const count = async (nines, sql, values) => Number((await nines.query(sql, values))[0].count);

/** How long after `since` the query first counted every service. */
async function whenAll(nines, since, sql) {
  for (let found; ; await sleep(500)) {
    found = await count(nines, sql);
    if (found === SERVICES) return `${rounded((Date.now() - since) / 1000, 1)} s`;
    if (Date.now() - since > PATIENCE_MS) return `never (${found} of ${SERVICES})`;
  }
}

const withStatus = (status) => `SELECT count(*) FROM monitors WHERE status = '${status}'`;
const alerted = (event) => `
  SELECT count(DISTINCT service_id) FROM outbox o JOIN outbox_alerts a ON a.message_id = o.id WHERE event = '${event}'`;

/** Alerts are counted only once every status is in, as counting them costs Postgres more. */
async function follow(nines, label, since, status) {
  await sleep(Math.max(0, since - Date.now()));
  const recorded = await whenAll(nines, since, withStatus(status));
  const told = await whenAll(nines, since, alerted(status));
  console.log(`${label}: all recorded within ${recorded}, all alerts decided within ${told}`);
}

async function reportRecord(nines, requests) {
  const right = await count(
    nines,
    `SELECT count(*) FROM (
       SELECT FROM monitor_intervals WHERE status = 'down' GROUP BY monitor_id
       HAVING count(*) = 1 AND abs(extract(epoch FROM max(end_at - start_at)) - $1) <= $2 + 0.25) AS outages`,
    [BROKEN_SECONDS, INTERVAL_SECONDS],
  );
  console.log(`One outage, of the right length to within an interval: ${right} of ${SERVICES}`);
  const missed = await count(
    nines,
    `SELECT coalesce(sum(round(seconds / $1) - 1) FILTER (WHERE seconds > 1.5 * $1), 0) AS count FROM (
       SELECT extract(epoch FROM started_at - lag(started_at) OVER (PARTITION BY monitor_id ORDER BY started_at)) AS seconds
       FROM checks) AS gaps`,
    [INTERVAL_SECONDS],
  );
  const stored = await count(nines, 'SELECT count(*) FROM checks');
  const dropped = await nines.metric('nines_checks_dropped_total');
  console.log(`Checks dropped since the start: ${dropped}; missing between two stored ones: ${missed}`);
  console.log(`Results stored: ${stored}, for ${requests} requests until 2 s before`);
}

console.log(machine());
const [target, mailServer] = [await startTarget(), await startMailServer()];
const startedAt = Date.now();
const nines = await startNinesWith(configFor(target.urls('nines', SERVICES)), { SMTP_URL: mailServer.url });
const readyAt = Date.now();
const known = await whenAll(nines, readyAt, withStatus('up'));
console.log(
  `${SERVICES} services: ready in ${rounded((readyAt - startedAt) / 1000, 1)} s, all up ${known} later`,
);
await sleep(WARM_UP_MS);

const cpuMs = () => [usageOf([nines.pid]).cpuMs, usageOf(nines.pids().slice(1)).cpuMs];
const [before, from] = [cpuMs(), Date.now() + 100];
const until = from + BROKEN_SECONDS * 1000;
target.breakDuring({ from, until });
await Promise.all([follow(nines, 'Down', from, 'down'), follow(nines, 'Up again', until, 'up')]);
const [node, postgres] = cpuMs().map((ms, index) => rounded((ms - before[index]) / (Date.now() - from)));
console.log(`Cores meanwhile: ${node} in Node, ${postgres} in Postgres`);

const requests = (await target.takeArrivals()).length;
await sleep(2000);
await reportRecord(nines, requests);

// The last digest goes out up to a minute later.
const waiting = `SELECT count(*) FROM outbox WHERE status = 'waiting'`;
while ((await count(nines, waiting)) > 0 && Date.now() - until < PATIENCE_MS) await sleep(1000);
const first = rounded((mailServer.mails[0] - from) / 1000, 1);
console.log(
  `Mails to the one address: ${mailServer.mails.length}, the first after ${first} s; ${await count(nines, waiting)} still waiting`,
);
await nines.stop();
target.stop();
mailServer.stop();
