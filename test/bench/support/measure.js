import { setTimeout as sleep } from 'node:timers/promises';
import { usageOf } from './processes.js';

const MEMORY_SAMPLES = 6;
/** Time for the last checks of the window to be stored, even those that hang. */
const SETTLE_MS = 11_000;

/** Lets running contenders warm up, and then measures each over the same window. */
export async function measure(target, contenders, { warmUpSeconds = 60, windowSeconds = 60 } = {}) {
  await sleep(warmUpSeconds * 1000);
  await target.takeArrivals();
  const sample = () =>
    contenders.map((one) => ({ all: usageOf(one.pids()), main: usageOf(one.pids().slice(0, 1)) }));
  const from = Date.now();
  const samples = [sample()];
  for (let step = 1; step <= MEMORY_SAMPLES; step++) {
    await sleep(from + (step * windowSeconds * 1000) / MEMORY_SAMPLES - Date.now());
    samples.push(sample());
  }
  const window = { from, until: Date.now() };
  const allArrivals = await target.takeArrivals();
  if (allArrivals.some(({ resumed }) => resumed))
    throw new Error('A handshake was resumed, so the comparison is void.');
  await sleep(SETTLE_MS);

  return Promise.all(
    contenders.map(async (contender, index) => {
      const arrivals = allArrivals.filter((one) => one.contender === contender.name);
      const checks = (await contender.storedBetween?.(window)) ?? arrivals.length;
      const cpuMsOf = (part) => samples.at(-1)[index][part].cpuMs - samples[0][index][part].cpuMs;
      return {
        name: contender.name,
        window,
        arrivals,
        checks,
        cpuMsPerCheck: cpuMsOf('all') / checks,
        mainCpuMsPerCheck: cpuMsOf('main') / checks,
        cores: cpuMsOf('all') / (window.until - from),
        memoryMb: samples.reduce((sum, one) => sum + one[index].all.memoryMb, 0) / samples.length,
      };
    }),
  );
}

export const rounded = (value, digits = 2) => Number(value.toFixed(digits));

export function describePunctuality({ madePercent, onTimePercent, p99Ms }) {
  return `${rounded(madePercent)}% of due checks made, ${rounded(onTimePercent)}% within 250 ms, p99 ${p99Ms} ms`;
}
