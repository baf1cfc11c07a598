// From real outages to the numbers of a part.
import type { Calibration } from '../model/api/plan.js';
import { toDuration, toMs } from '../model/base/duration.js';
import type { SafePromise } from '../model/api/promise.js';
import {
  MAX_REPAIR_SPREAD,
  type MeasurableField,
  MONTH_MINUTES,
  type Part,
  periodMinutesOf,
  type Plan,
} from '../model/plan/plan.js';
import { MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { binomialTail } from './probability.js';
import { sum } from './system.js';

/** With fewer outages, their spread says nothing, and the default stands. */
const LEAST_OUTAGES_FOR_SPREAD = 3;

/** The 97.5th percentile of the F distribution with 2n and 2n degrees of freedom. */
function upperRatio(outages: number): number {
  // F ÷ (1 + F) has the distribution Beta(n, n), whose cumulative is a binomial tail.
  let [low, high] = [0.5, 1];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (binomialTail(2 * outages - 1, middle, outages) < 0.975) low = middle;
    else high = middle;
  }
  return low / (1 - low);
}

/** To the second, or to the minute beyond ten hours: more digits would only be harder to read. */
function roundedDuration(minutes: number): string {
  const stepMs = minutes > 600 ? MINUTE_MS : SECOND_MS;
  return toDuration(Math.max(1, Math.round((minutes * MINUTE_MS) / stepMs)) * stepMs);
}

function spreadOf(lengths: number[], mean: number): number | null {
  if (lengths.length < LEAST_OUTAGES_FOR_SPREAD) return null;
  const deviation = Math.sqrt(sum(lengths, (length) => (length - mean) ** 2) / (lengths.length - 1));
  return Math.min(MAX_REPAIR_SPREAD, Number((deviation / mean).toFixed(2)));
}

/** Fits a component to outage lengths and the time up between them. Null with no outage or no uptime. */
export function calibrate(outageMinutes: number[], upMinutes: number): Calibration | null {
  const lengths = outageMinutes.filter((length) => length > 0);
  if (lengths.length === 0 || upMinutes <= 0) return null;
  const downMinutes = sum(lengths, (length) => length);
  const availabilityAt = (ratio: number): number => (100 * upMinutes) / (upMinutes + ratio * downMinutes);
  const ratio = upperRatio(lengths.length);
  return {
    outages: lengths.length,
    upMinutes,
    downMinutes,
    mtbf: roundedDuration(upMinutes / lengths.length),
    mttr: roundedDuration(downMinutes / lengths.length),
    repairSpread: spreadOf(lengths, downMinutes / lengths.length),
    availability: availabilityAt(1),
    interval: { low: availabilityAt(ratio), high: availabilityAt(1 / ratio) },
  };
}

/** It has no replicas to add: outages do not say which part failed, and a copy of the whole would share most causes. */
export function calibratedPart(name: string, { mtbf, mttr, repairSpread, outages }: Calibration): Part {
  const fields = { mtbf, mttr, ...(repairSpread !== null && { repairSpread }) };
  const note = `Fitted to ${outages === 1 ? 'one outage' : `${outages} outages`}.`;
  return { name, ...fields, measured: Object.keys(fields) as MeasurableField[], note };
}

/** Ties the plan of `calibratedPart` to the promise of the same outages, so that both give one availability. */
export function historyOf({ mtbf, mttr }: Calibration, promise: SafePromise): NonNullable<Plan['history']> {
  return {
    promiseMinutes: promise.safeDowntimeMinutes * (periodMinutesOf(promise) / promise.coveredMinutes),
    modelMinutes: (MONTH_MINUTES * toMs(mttr)) / (toMs(mtbf) + toMs(mttr)),
  };
}

/** `part` with its failures and repairs taken from a calibration. */
export function withCalibration(
  { availability, repairSpread, ...part }: Part,
  calibration: Calibration,
): Part {
  const fitted = calibratedPart(part.name, calibration);
  const kept = part.measured?.filter((field) => field.toLowerCase().includes('failover')) ?? [];
  return { ...part, ...fitted, measured: [...fitted.measured!, ...kept] };
}

/** `part` as the cause of `percent` of the outages of `whole`. The share is a guess, so its `mtbf` is too. */
export function asShareOf(whole: Part, percent: number, part: Part): Part {
  const { availability, maintenance, ...rest } = part;
  return {
    ...rest,
    mtbf: roundedDuration((toMs(whole.mtbf!) * 100) / percent / MINUTE_MS),
    mttr: whole.mttr,
    repairSpread: whole.repairSpread,
    measured: whole.measured?.filter((field) => field !== 'mtbf'),
    note: `Taken to cause ${percent}% of the measured outages.`,
  };
}
