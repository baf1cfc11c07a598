// An agent's record of a monitor. The agent applies the same rule as home, and each result names the whole run of one
// status to which it belongs. Joining those takes only a minimum and a maximum, so order and repeats cannot matter.
import { DAY_MS, type Instant } from '../model/base/time.js';
import type { AgentResult, Run } from '../model/location/protocol.js';
import { type Cadence, lapsedAt, lapsedBefore } from '../model/monitor/cadence.js';
import type { CheckResult } from '../model/monitor/check.js';
import type { Observation } from '../model/monitor/feed.js';
import { type StateInterval, withoutOverlaps } from '../model/monitor/monitor-record.js';
import { applyObservation, type Watch } from './apply-observation.js';

/** A run is cut after this long, which bounds how far into the past one result can reach. */
export const RUN_MS = DAY_MS;

/** Where an agent stands with one monitor. */
export interface Track {
  watch: Watch;
  run: Run | null;
}

export function newTrack({ intervalMs, timeoutMs }: Cadence): Track {
  return { watch: { intervalMs, timeoutMs, status: null, lastSeenAt: null, lastDurationMs: 0 }, run: null };
}

/** Null if the observation is older than what is known. */
export function advance({ watch, run }: Track, observation: Observation): Track | null {
  const effect = applyObservation(watch, observation);
  if (!effect.counts) return null;
  const { status, lastSeenAt, ...rest } = effect.watch;
  if (status === null || lastSeenAt === null) return { watch: effect.watch, run: null };
  const { check, inFlightSince = check.startedAt } = observation;
  const goesOn = run && !effect.opener && lastSeenAt - run.start <= RUN_MS;
  const { start, lookedAt } = goesOn
    ? run
    : { start: effect.opener?.startedAt ?? lastSeenAt, lookedAt: inFlightSince };
  return { watch: effect.watch, run: { ...rest, status, start, lookedAt, lastSeenAt } };
}

export interface ReportedRun extends Run {
  /** The earliest check at hand that says why it is not up. */
  cause: CheckResult | null;
}

function earlier(one: CheckResult | null, other: CheckResult | null): CheckResult | null {
  return !one || (other && other.startedAt < one.startedAt) ? other : one;
}

/** The runs that one location's results name, each once. */
export function runsIn(results: AgentResult[]): (ReportedRun & { monitorId: number })[] {
  const runs = new Map<string, ReportedRun & { monitorId: number }>();
  for (const { monitorId, check, repeat, run } of results) {
    if (!run) continue;
    const key = `${monitorId} ${run.start}`;
    const known = runs.get(key);
    const telling = [check, repeat].find((one) => one?.status === run.status && one.status !== 'up');
    const cause = earlier(known?.cause ?? null, telling ?? null);
    runs.set(key, { ...(known && known.lastSeenAt > run.lastSeenAt ? known : run), monitorId, cause });
  }
  return [...runs.values()];
}

export type RecordedRun = Run & Pick<StateInterval, 'id' | 'reason' | 'message' | 'variant'>;

/** Null while it lasts. */
function endOf(runs: Run[], index: number, now: Instant): Instant | null {
  const run = runs[index]!;
  // Runs overlap only where two agents share a token, or a clock was stepped back.
  while (runs[index] && runs[index]!.start <= run.lastSeenAt) index++;
  const next = runs[index];
  if (!next) return lapsedAt(run.status, run, run.lastSeenAt, now);
  return lapsedBefore(run.status, run, next.lookedAt) ?? next.start;
}

/** `runs` are oldest first, and none starts after `now`. */
export function intervalsOfRuns(runs: RecordedRun[], now: Instant): StateInterval[] {
  return withoutOverlaps(
    runs.map(({ id, status, start, reason, message, variant }, index) => {
      const end = endOf(runs, index, now);
      return {
        id,
        status,
        start,
        end: Math.min(end ?? now, now),
        reason,
        message,
        variant,
        ongoing: end === null,
      };
    }),
  );
}
