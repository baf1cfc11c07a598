// Whether memory and open files stay flat: 1,000 monitors every 10 s, of which some hang and some flap,
// while the overview is read. The argument is the number of minutes, 20 by default.
import { setTimeout as sleep } from 'node:timers/promises';
import { rounded } from './support/measure.js';
import { startNines } from './support/nines.js';
import { machine, usageOf } from './support/processes.js';
import { startTarget } from './support/target.js';

const MINUTES = Number(process.argv[2] ?? 20);
const SAMPLES_A_MINUTE = 12;
const modeOf = (index) => ({ 0: '/hang', 50: '/flap' })[index % 100] ?? '';
const mean = (values) => Math.round(values.reduce((a, b) => a + b) / values.length);

const target = await startTarget();
const nines = await startNines(target.urls('nines', 1000, modeOf), 10);

async function sampleMinute() {
  const samples = [];
  for (let count = 0; count < SAMPLES_A_MINUTE; count++) {
    await Promise.all([nines.get('/api/v1/services?order=worst'), sleep(60_000 / SAMPLES_A_MINUTE)]);
    samples.push({ node: usageOf([nines.pid]), postgres: usageOf(nines.pids().slice(1)) });
  }
  return {
    nodeMb: mean(samples.map(({ node }) => node.memoryMb)),
    postgresMb: mean(samples.map(({ postgres }) => postgres.memoryMb)),
    nodeFiles: mean(samples.map(({ node }) => node.openFiles)),
    postgresFiles: mean(samples.map(({ postgres }) => postgres.openFiles)),
    requests: (await target.takeArrivals()).length,
  };
}

console.log(machine());
const minutes = [];
while (minutes.length < MINUTES) minutes.push(await sampleMinute());
console.table(minutes);
// The first quarter is warm-up.
const quarter = Math.ceil(MINUTES / 4);
for (const figure of Object.keys(minutes[0])) {
  const [early, late] = [minutes.slice(quarter, 2 * quarter), minutes.slice(-quarter)].map((part) =>
    mean(part.map((one) => one[figure])),
  );
  console.log(
    `${figure}: ${early} in the second quarter, ${late} in the last; ratio ${rounded(late / early)}`,
  );
}
await Promise.all([nines.stop(), target.stop()]);
