// What an agent costs, what a server takes from ten of them, and what a monitor without agents costs.
// `npm run bench agents [PATH]` also compares the last with the build whose bin/nines.js is at PATH.
import { readFileSync, writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { machine, scratch, start, treeOf, usageOf } from './support/processes.js';
import { startTarget } from './support/target.js';

const PROGRAM = join(import.meta.dirname, '../../bin/nines.js');
const MONITORS = 1000;
const INTERVAL_SECONDS = 4;
const [WARM_UP_MS, WINDOW_MS] = [12_000, 16_000];
const UPLOADS_PER_SECOND = 4;
const AGENTS = Array.from({ length: 10 }, (_, index) => `agent-${index}`);

const tokenOf = (key) => key.padEnd(32, '-');

async function startServer(monitors, program = PROGRAM) {
  const folder = scratch();
  const services = Array.from({ length: monitors.length / 10 }, (_, index) => ({
    key: `s${index}`,
    sla: { target: 99.9 },
    monitors: monitors.slice(10 * index, 10 * index + 10).map((one, place) => ({ key: `m${place}`, ...one })),
  }));
  const locations = monitors[0].locations && AGENTS.map((key) => ({ key, token: tokenOf(key) }));
  writeFileSync(join(folder, 'nines.json'), JSON.stringify({ locations, services }));
  const args = [program, 'serve', '--port=0', `--data=${folder}`, `--config=${folder}/nines.json`];
  return start(process.execPath, args, { ready: /running at (\S+)/ });
}

/** They run side by side, so that a busy machine favours none. Gives the CPU for each request that reached the target. */
async function microsecondsEach(target, pidsOf) {
  await sleep(WARM_UP_MS);
  const cpuMs = () => Object.values(pidsOf).map((pid) => usageOf(treeOf(pid)).cpuMs);
  await target.takeArrivals();
  const before = cpuMs();
  await sleep(WINDOW_MS);
  const [after, arrivals] = [cpuMs(), await target.takeArrivals()];
  return Object.keys(pidsOf).map((name, index) => {
    const count = arrivals.filter(({ contender }) => contender === name).length;
    const due = (MONITORS * WINDOW_MS) / (1000 * INTERVAL_SECONDS);
    if (count < 0.9 * due) console.log(`Too busy to tell: "${name}" made ${count} of ${due} requests.`);
    return Math.round((1000 * (after[index] - before[index])) / count);
  });
}

async function measureAgent(target) {
  const placed = { interval: `${INTERVAL_SECONDS}s`, locations: [AGENTS[0]] };
  const server = await startServer(target.urls('agent', MONITORS).map((url) => ({ url, ...placed })));
  const agent = await start(
    process.execPath,
    [PROGRAM, 'agent', '--server', server.match[1], '--data', scratch()],
    {
      env: { NINES_AGENT_TOKEN: tokenOf(AGENTS[0]) },
      ready: /checks from/,
    },
  );
  const list = join(scratch(), 'urls.json');
  writeFileSync(list, JSON.stringify(target.urls('bare', MONITORS)));
  const floor = join(import.meta.dirname, 'support/floor-process.js');
  const bare = await start(process.execPath, [floor, list, INTERVAL_SECONDS], { ready: /started/ });
  const [own, least] = await microsecondsEach(target, { agent: agent.pid, bare: bare.pid });
  const peakMb = (pid) =>
    Math.round(/^VmHWM:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);
  console.log(`An agent with ${MONITORS} monitors, each every ${INTERVAL_SECONDS} s`);
  console.log(`  ${own} µs of CPU for a check, ${(own / least).toFixed(2)} of a bare request's ${least} µs`);
  console.log(`  ${peakMb(agent.pid)} MB resident at most, beside ${peakMb(bare.pid)} MB for bare requests`);
  await Promise.all([agent.stop(), bare.stop()]);
  await server.stop();
}

/** Sends what an agent would, without making the checks. Gives the time that each upload took, and its size. */
async function playAgent(origin, key, untilAt) {
  const headers = { authorization: `Bearer ${tokenOf(key)}`, 'content-type': 'application/json' };
  const call = async (path, options) =>
    (await fetch(`${origin}/api/v1/agent/${path}?protocol=1`, { headers, ...options })).json();
  const { monitors, now: first } = await call('monitors');
  const stepMs = 1000 / monitors.length;
  const uploads = [];
  for (let sent = 0; Date.now() < untilAt; await sleep(1000 / UPLOADS_PER_SECOND)) {
    const results = [];
    for (; first + sent * stepMs < Date.now() && results.length < 1000; sent++) {
      const { id, intervalMs, timeoutMs } = monitors[sent % monitors.length];
      const [start, startedAt] = [sent % monitors.length, sent].map((turn) =>
        Math.floor(first + turn * stepMs),
      );
      const check = {
        startedAt,
        durationMs: 20,
        status: 'up',
        reason: null,
        message: '',
        findings: [],
        variants: [],
      };
      const run = {
        status: 'up',
        start,
        lookedAt: start,
        lastSeenAt: startedAt,
        lastDurationMs: 20,
        intervalMs,
        timeoutMs,
      };
      results.push({ monitorId: id, check: { ...check, certificateExpiresAt: null }, run });
    }
    const at = Date.now();
    const { refused } = await call('results', { method: 'POST', body: JSON.stringify({ results }) });
    uploads.push({ at, tookMs: Date.now() - at, taken: results.length - refused.length });
  }
  return uploads;
}

async function measureServer() {
  const monitors = Array.from({ length: MONITORS }, (_, index) => ({
    url: 'http://127.0.0.1:9/',
    interval: '1s',
    locations: [0, 1, 2].map((step) => AGENTS[(index + step) % AGENTS.length]),
  }));
  const server = await startServer(monitors);
  const from = Date.now() + WARM_UP_MS;
  const playing = Promise.all(AGENTS.map((key) => playAgent(server.match[1], key, from + WINDOW_MS)));
  await sleep(WARM_UP_MS);
  const before = usageOf(treeOf(server.pid));
  const uploads = (await playing).flat().filter(({ at }) => at >= from);
  const cpuMs = usageOf(treeOf(server.pid)).cpuMs - before.cpuMs;
  const taken = uploads.reduce((sum, upload) => sum + upload.taken, 0);
  const medianMs = uploads.map(({ tookMs }) => tookMs).sort((a, b) => a - b)[uploads.length >> 1];
  console.log(`A server to which ${AGENTS.length} agents offer ${3 * MONITORS} results a second`);
  console.log(
    `  ${Math.round((1000 * taken) / WINDOW_MS)} a second recorded, and an upload answered in ${medianMs} ms`,
  );
  console.log(`  ${Math.round((1000 * cpuMs) / taken)} µs of CPU for a result, with Postgres`);
  await server.stop();
}

async function compareHome(target, otherProgram) {
  const watching = (name) =>
    target.urls(name, MONITORS).map((url) => ({ url, interval: `${INTERVAL_SECONDS}s` }));
  const servers = [await startServer(watching('own')), await startServer(watching('other'), otherProgram)];
  const [own, other] = await microsecondsEach(target, { own: servers[0].pid, other: servers[1].pid });
  console.log('A server whose monitors have one location');
  console.log(
    `  ${own} µs of CPU for a check, with Postgres: ${(own / other).toFixed(2)} of the other build's`,
  );
  await Promise.all(servers.map(({ stop }) => stop()));
}

const target = await startTarget();
await measureAgent(target);
await measureServer();
if (process.argv[2]) await compareHome(target, process.argv[2]);
target.stop();
console.log(`${machine()}, at a load of ${loadavg()[0].toFixed(1)}`);
