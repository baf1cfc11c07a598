// The mean downtime, corrected by simulation where shared causes or a minimum outage put the formula in doubt.
// The plan runs beside a plain twin that has the same failures, but no failover and no minimum. The twin's
// mean is known, so only the difference is sampled, and the luck of long outages cancels.
import type { Contributor } from '../model/api/plan.js';
import { MONTH_MINUTES, type Plan } from '../model/plan/plan.js';
import type { Counting } from './counting.js';
import { ranked } from './long-run.js';
import { changeParts } from './parts.js';
import { DowntimeRun } from './period-run.js';
import { nestedCauses } from './shared/doubts.js';
import { affordablePeriods, MAX_OBSERVED_MONTHS, type Memo } from './simulate.js';
import { Sources } from './sources.js';
import { stopShareOf, sum, type System, systemOf } from './system.js';

/** The formula stands while its doubt is below this share of the mean. */
const MAX_DOUBT = 0.004;
/** The standard error at which sampling stops, as a share of the mean. */
const WANTED_ERROR = 0.003;
const MOST_WORK = 8e6;
const MOST_BATCHES = 1024;
const LEAST_BATCHES = 64;

interface Estimate {
  minutes: number;
  error: number;
}

const totalOf = (contributors: Contributor[]): number => sum(contributors, ({ minutes }) => minutes);

/** Gives the mean minutes a month of each next batch of months. */
function batchesOf(system: System, counting: Counting, months: number): () => number {
  let [until, minutes] = [0, 0];
  const run = new DowntimeRun(system, counting, (start, end, weight) => (minutes += weight * (end - start)));
  return () => {
    minutes = 0;
    run.runUntil((until += months * MONTH_MINUTES));
    return minutes / months;
  };
}

function estimateOf(samples: number[]): Estimate {
  const minutes = sum(samples, (one) => one) / samples.length;
  return { minutes, error: Math.sqrt(sum(samples, (one) => (one - minutes) ** 2)) / samples.length };
}

function sampleMean({ system, counting }: Sources, twin: Sources): Estimate {
  // Without a minimum, maintenance at the top is the same in both, and would only use up the work.
  const hasMinimum = counting.minimumMinutes > 0;
  const trimmed = (whole: System): System => (hasMinimum ? whole : { ...whole, windows: [] });
  const open = hasMinimum ? 1 : 1 - stopShareOf(system);
  const affordable = affordablePeriods(trimmed(system), MOST_WORK, MAX_OBSERVED_MONTHS);
  const months = Math.max(1, affordable / MOST_BATCHES);
  const nextOwn = batchesOf(trimmed(system), counting, months);
  const nextTwin = batchesOf(trimmed(twin.system), twin.counting, months);
  const twinMinutes = totalOf(twin.contributors());
  const [direct, compared]: [number[], number[]] = [[], []];
  for (let count = LEAST_BATCHES; ; count *= 2) {
    while (direct.length < count) {
      direct.push(nextOwn());
      compared.push(twinMinutes + open * (direct.at(-1)! - nextTwin()));
    }
    // Where the minimum drops most of the downtime, the twin only adds noise.
    const [best] = (hasMinimum ? [compared, direct] : [compared])
      .map(estimateOf)
      .sort((a, b) => a.error - b.error);
    const isPrecise = best!.error > 0 && best!.error <= WANTED_ERROR * best!.minutes;
    if (isPrecise || count * months >= affordable) return best!;
  }
}

/** The correction goes to what was in doubt. */
function correctedTo(
  minutes: number,
  contributors: Contributor[],
  { system, counting }: Sources,
): Contributor[] {
  const missing = minutes - totalOf(contributors);
  const nested = nestedCauses(system).map(({ name, mtbfMinutes }): Contributor => ({
    part: name,
    cause: 'failover',
    minutes: 1 / mtbfMinutes,
  }));
  const [doubted] = [
    missing > 0 ? nested : [],
    counting.minimumMinutes > 0 ? [] : contributors.filter(({ cause }) => cause === 'failover'),
    contributors.filter(({ cause }) => cause !== 'maintenance'),
    contributors,
    system.units.map(({ name }): Contributor => ({ part: name, cause: 'failure', minutes: 1 })),
  ].filter((list) => list.length > 0 && totalOf(list) + missing >= 0);
  const scale = missing / totalOf(doubted!);
  const all = [...contributors, ...doubted!.filter((one) => !contributors.includes(one))];
  const corrected = (one: Contributor): number =>
    (contributors.includes(one) ? one.minutes : 0) + (doubted!.includes(one) ? scale * one.minutes : 0);
  return ranked(all.map((one) => ({ ...one, minutes: corrected(one) })));
}

export function meanContributors(plan: Plan, sources: Sources, memo: Memo): Contributor[] {
  const contributors = sources.contributors();
  const formulaMinutes = totalOf(contributors);
  if (memo.rough || sources.doubtfulMinutes() <= MAX_DOUBT * formulaMinutes) return contributors;
  const { system, counting } = sources;
  const { minutes, error } = memo.remember(
    ['mean', system, counting.minimumMinutes, counting.excludeStops],
    () => {
      const plain = changeParts(plan, (part) => ({
        ...part,
        failover: undefined,
        failoverSuccess: undefined,
      }));
      return sampleMean(sources, new Sources(systemOf(plain), { ...counting, minimumMinutes: 0 }, memo));
    },
  );
  // A run that saw nothing has no error either, and says nothing.
  const isTelling =
    error > 0 && (error <= 2 * WANTED_ERROR * minutes || Math.abs(minutes - formulaMinutes) > 3 * error);
  return isTelling && minutes > 0 ? correctedTo(minutes, contributors, sources) : contributors;
}
