// How many monitors, at one check every 20 s, this machine holds. Arguments are the counts to try.
import { describePunctuality, measure, rounded } from './support/measure.js';
import { startNines } from './support/nines.js';
import { machine } from './support/processes.js';
import { startTarget } from './support/target.js';

const INTERVAL_SECONDS = 20;
const counts =
  process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20_000, 30_000, 40_000, 50_000, 60_000];

console.log(machine());
const target = await startTarget();
for (const count of counts) {
  const nines = await startNines(target.urls('nines', count), INTERVAL_SECONDS);
  const [result] = await measure(target, [nines], { warmUpSeconds: 90, windowSeconds: 40 });
  const punctuality = await nines.punctuality(result.arrivals, result.window);
  const dueChecks = (count * (result.window.until - result.window.from)) / 1000 / INTERVAL_SECONDS;
  const storedPercent = (100 * result.checks) / dueChecks;
  const cost = `${rounded(result.cores)} cores (${rounded(result.mainCpuMsPerCheck)} of ${rounded(result.cpuMsPerCheck)} ms a check in Node)`;
  console.log(
    `${count} monitors: ${describePunctuality(punctuality)}, ${rounded(storedPercent, 1)}% stored; ${cost}, ${Math.round(result.memoryMb)} MB`,
  );
  await nines.stop();
  if (punctuality.madePercent < 99.9 || punctuality.onTimePercent < 99 || storedPercent < 99) break;
}
target.stop();
