// Nines beside Prometheus with blackbox_exporter, on one loopback target. Arguments pick scenarios by name.
import { spawnSync } from 'node:child_process';
import { describePunctuality, measure, rounded } from './support/measure.js';
import { startNines } from './support/nines.js';
import { startFloor, startPrometheus } from './support/peers.js';
import { machine } from './support/processes.js';
import { startTarget } from './support/target.js';

const STARTERS = { nines: startNines, prometheus: startPrometheus, floor: startFloor };

function report(results) {
  const { prometheus, nines } = Object.fromEntries(results.map((one) => [one.name, one]));
  const row = ({ checks, cpuMsPerCheck, cores, memoryMb }) => ({
    checks,
    'CPU ms a check': rounded(cpuMsPerCheck),
    'CPU ratio': rounded(cpuMsPerCheck / prometheus.cpuMsPerCheck),
    cores: rounded(cores),
    'memory MB': Math.round(memoryMb),
    'memory ratio': rounded(memoryMb / prometheus.memoryMb),
  });
  console.table(Object.fromEntries(results.map((one) => [one.name, row(one)])));
  const postgresMs = nines.cpuMsPerCheck - nines.mainCpuMsPerCheck;
  console.log(
    `Nines for each check: ${rounded(nines.mainCpuMsPerCheck)} ms in Node, ${rounded(postgresMs)} ms in Postgres`,
  );
}

/** These are light enough to run at the same time, and so under the very same conditions. */
async function thousand(https) {
  console.log(`\n1,000 monitors every 10 s over ${https ? 'HTTPS' : 'HTTP'}`);
  const target = await startTarget({ https });
  const contenders = [];
  for (const [name, start] of Object.entries(STARTERS))
    contenders.push(await start(target.urls(name, 1000), 10, target.trust));
  report(await measure(target, contenders));
  await Promise.all([target, ...contenders].map((one) => one.stop()));
}

async function bytesPerCheck(nines) {
  const [{ bytes }] = await nines.query(`
    SELECT (SELECT sum(pg_total_relation_size(relid)) FROM pg_partition_tree('checks')) / count(*) AS bytes FROM checks`);
  return Math.round(bytes);
}

async function tenThousand() {
  console.log('\n10,000 monitors every 20 s, one contender at a time');
  const target = await startTarget();
  const results = [];
  for (const name of ['nines', 'prometheus']) {
    const contender = await STARTERS[name](target.urls(name, 10_000), 20);
    const [result] = await measure(target, [contender]);
    results.push(result);
    if (name === 'nines') {
      console.log(
        `Nines: ${describePunctuality(await contender.punctuality(result.arrivals, result.window))}`,
      );
      console.log(`Disk for each raw check, with its index: ${await bytesPerCheck(contender)} bytes`);
    }
    await contender.stop();
  }
  report(results);
  target.stop();
}

async function hanging() {
  console.log('\n10,000 monitors every 20 s, of which a tenth hang for their 10 s timeout');
  const hangs = (index) => index % 100 < 10;
  const target = await startTarget();
  const nines = await startNines(
    target.urls('nines', 10_000, (index) => (hangs(index) ? '/hang' : '')),
    20,
  );
  const [{ arrivals, window, cores, memoryMb }] = await measure(target, [nines]);
  console.log(
    `The others: ${describePunctuality(await nines.punctuality(arrivals, window, (index) => !hangs(index)))}`,
  );
  const everDown = await nines.query(`
    SELECT DISTINCT substr(key, 2)::int AS index FROM monitors m JOIN monitor_intervals i ON i.monitor_id = m.id WHERE i.status = 'down'`);
  const rightly = everDown.filter(({ index }) => hangs(index)).length;
  console.log(`Down: ${rightly} of the 1,000 that hang, and ${everDown.length - rightly} others`);
  console.log(`Cost: ${rounded(cores)} cores, ${Math.round(memoryMb)} MB`);
  await Promise.all([nines.stop(), target.stop()]);
}

const SCENARIOS = { http: () => thousand(false), https: () => thousand(true), large: tenThousand, hanging };

if (
  ['prometheus', 'prometheus-blackbox-exporter'].some((program) => spawnSync(program, ['--version']).error)
) {
  console.error(
    "This benchmark needs Linux, and Debian's packages prometheus and prometheus-blackbox-exporter.",
  );
  process.exit(1);
}
console.log(machine());
const asked = process.argv.slice(2);
for (const [name, run] of Object.entries(SCENARIOS))
  if (asked.length === 0 || asked.includes(name)) await run();
