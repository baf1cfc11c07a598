// What an SLA counts of outages: none that is shorter than its minimum, and the others by the users that they reach.
import { type Judging, periodMinutesOf, type Plan } from '../model/plan/plan.js';
import { type Blame, type Cause, type FixedOutages, fromFixed, inSeries, type Outages } from './outages.js';
import { minutesOf, sum } from './system.js';

export interface Counting {
  periodMinutes: number;
  minimumMinutes: number;
  excludeStops: boolean;
}

export function countingOf(plan: Judging & Pick<Plan, 'excludeMaintenance'>): Counting {
  return {
    periodMinutes: periodMinutesOf(plan),
    minimumMinutes: minutesOf(plan.minimumOutage ?? '0s'),
    excludeStops: Boolean(plan.excludeMaintenance),
  };
}

/** The outages that last at least `minutes`. Each counts whole. */
export function atLeastAsLong(outages: Outages, minutes: number): Outages {
  if (minutes === 0) return outages;
  const beyond = outages.lasting(minutes);
  // The slope is taken from below, so that an outage of exactly that length counts.
  const step = minutes * 1e-5;
  const perMinute = Math.max(0, outages.lasting(minutes - step) - beyond) / step;
  const lasting = (t: number): number =>
    t < minutes ? beyond + (minutes - t) * perMinute : outages.lasting(t);
  return { down: lasting(0), perMinute, lasting };
}

/** The same entries, in the same proportion, adding up to `down`. */
export function scaledTo(blame: Blame[], down: number): Blame[] {
  const scale = down / (sum(blame, (one) => one.down) || 1);
  return blame.map((one) => ({ ...one, down: one.down * scale }));
}

export function causeOf(varying: Outages, fixed: FixedOutages[], blame: Blame[]): Cause {
  const all = inSeries([varying, fromFixed(fixed)]);
  const of = (cause: Blame['cause']): Blame[] => blame.filter((one) => one.cause === cause);
  const failovers = of('failover');
  if (failovers.length === 0) return { varying, fixed, all, blame: scaledTo(blame, all.down) };
  const shared = [...scaledTo(of('failure'), varying.down), ...scaledTo(failovers, all.down - varying.down)];
  return { varying, fixed, all, blame: shared };
}

export function withoutShortOutages(cause: Cause, minimumMinutes: number): Cause {
  if (minimumMinutes === 0) return cause;
  const fixed = cause.fixed.filter(({ minutes }) => minutes >= minimumMinutes);
  return causeOf(atLeastAsLong(cause.varying, minimumMinutes), fixed, cause.blame);
}

/** An outage that reaches a tenth of the users counts as one that is a tenth as long. */
export function weighted(cause: Cause, affects: number): Cause[] {
  if (affects === 1) return [cause];
  if (affects === 0) return [];
  const { down, perMinute, lasting } = cause.varying;
  const varying = { down: affects * down, perMinute, lasting: (t: number) => affects * lasting(t / affects) };
  const fixed = cause.fixed.map((kind) => ({ ...kind, minutes: affects * kind.minutes }));
  return [causeOf(varying, fixed, cause.blame)];
}
