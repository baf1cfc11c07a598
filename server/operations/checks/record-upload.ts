// Recording what an agent sends. Results may come in any order, and twice is as once.
import { RUN_MS, runsIn } from '../../ledger/runs.js';
import { HOUR_MS, type Instant, SECOND_MS } from '../../model/base/time.js';
import { type AgentResult, type Receipt, SPOOL_MS, type Unread } from '../../model/location/protocol.js';
import { lapsedAt } from '../../model/monitor/cadence.js';
import type { Db } from '../../store/db/database.js';
import { noteLateResults } from '../../store/locations/late-results.js';
import { UPLOAD_GRACE_MS } from '../../store/locations/located-records.js';
import {
  extendRuns,
  insertRuns,
  type KnownRun,
  lockLocation,
  type VantageRun,
} from '../../store/locations/runs.js';
import { findVantages, type Vantage } from '../../store/locations/vantages.js';
import { markChanged } from '../../store/monitoring/change-marks.js';
import { lockMonitors } from '../../store/monitoring/open-intervals.js';
import { insertChecks, type MonitorFindings, updateFindings } from '../../store/monitoring/recording.js';
import { HOUR_SETTLES_MS } from '../../store/monitoring/summaries.js';
import type { Context } from '../context.js';
import { findUnreadMinutes, recordReadings } from '../rates/record-readings.js';
import { findingsAfter } from './findings.js';
import { withPartitions } from './with-partitions.js';

/** An agent's clock is set by the server's, and servers differ by no more than this. */
const SKEW_MS = 5 * SECOND_MS;
/** What an agent still holds may take a while to deliver. */
const MAX_AGE_MS = SPOOL_MS + HOUR_MS;

type Vantages = Map<number, Vantage>;

function faultOfTimes({ check, repeat = check, run }: AgentResult, now: Instant): string | null {
  if (Math.max(check.startedAt, repeat.startedAt) > now + SKEW_MS) return 'It is from the future.';
  if (Math.min(check.startedAt, repeat.startedAt) < now - MAX_AGE_MS) return 'It is over a day old.';
  const fits =
    !run ||
    (run.lastSeenAt === repeat.startedAt &&
      run.start <= run.lastSeenAt &&
      run.lastSeenAt - run.start <= RUN_MS);
  return fits ? null : 'Its run does not fit its check.';
}

function faultOfMonitor({ monitorId, check }: AgentResult, vantages: Vantages): string | null {
  const vantage = vantages.get(monitorId);
  const isAssigned = vantage && check.startedAt < (vantage.retiredAt ?? Infinity);
  return isAssigned ? null : 'Its monitor is not checked from this location.';
}

/** From when the run changes time that had been taken for settled. Null if it does not. */
function lateFrom(run: VantageRun, known: KnownRun | undefined, now: Instant): Instant | null {
  if (!known) return run.start < now - 2 * run.timeoutMs - UPLOAD_GRACE_MS ? run.start : null;
  const fillsGap =
    run.lastSeenAt > known.lastSeenAt && lapsedAt(run.status, run, known.lastSeenAt, now) !== null;
  return fillsGap ? known.lastSeenAt : null;
}

function isFresh({ check, run }: AgentResult, now: Instant): boolean {
  return run !== null && lapsedAt(run.status, run, check.startedAt, now) === null;
}

/** What an upload means for the services, besides adding to the record. */
class Consequences {
  /** The services whose status may have changed. */
  readonly toReview = new Set<number>();
  /** For each service, the earliest time that changed late. */
  readonly lateStarts = new Map<number, Instant>();

  noteLate(serviceId: number, start: Instant): void {
    this.lateStarts.set(serviceId, Math.min(start, this.lateStarts.get(serviceId) ?? start));
  }
}

function changedFindings(fresh: AgentResult[], vantages: Vantages, so: Consequences): MonitorFindings[] {
  const changed = new Map<number, MonitorFindings>();
  for (const result of fresh) {
    const { monitorId: id, serviceId, findings, certificateExpiresAt } = vantages.get(result.monitorId)!;
    const after =
      findings && findingsAfter(changed.get(id) ?? { id, findings, certificateExpiresAt }, result);
    if (!after) continue;
    changed.set(id, after);
    if (after.certificateExpiresAt !== certificateExpiresAt) so.toReview.add(serviceId);
  }
  return [...changed.values()];
}

async function recordRuns(
  tx: Db,
  results: AgentResult[],
  vantages: Vantages,
  so: Consequences,
  now: Instant,
): Promise<void> {
  const runs = runsIn(results).map((run) => ({ ...run, vantageId: vantages.get(run.monitorId)!.id }));
  const before = new Map((await extendRuns(tx, runs)).map((known) => [known.index, known]));
  const toWrite = [];
  for (const [index, run] of runs.entries()) {
    const { serviceId } = vantages.get(run.monitorId)!;
    const known = before.get(index);
    if (!known || (run.cause && run.cause.startedAt < (known.causedAt ?? Infinity))) toWrite.push(run);
    const from = lateFrom(run, known, now);
    if (from !== null) so.noteLate(serviceId, from);
    const lasts = lapsedAt(run.status, run, run.lastSeenAt, now) === null;
    if (from === null ? !known : lasts) so.toReview.add(serviceId);
  }
  await insertRuns(tx, toWrite);
}

/** Returns the results of monitors that are not the location's, with the reason. */
async function record(
  context: Context,
  tx: Db,
  location: string,
  given: AgentResult[],
): Promise<Map<AgentResult, string | null>> {
  await lockLocation(tx, location);
  const now = context.now();
  const ids = [...new Set(given.map(({ monitorId }) => monitorId))];
  const vantages = new Map((await findVantages(tx, location, ids)).map((one) => [one.monitorId, one]));
  const faults = new Map(given.map((result) => [result, faultOfMonitor(result, vantages)]));
  const results = given.filter((result) => !faults.get(result));

  const so = new Consequences();
  const fresh = results.filter((result) => isFresh(result, now));
  const findings = changedFindings(fresh, vantages, so);
  // Runs are the location's own, but home and other locations write the same findings and error rates.
  const rated = results.flatMap(({ monitorId, check }) => (check.readings ? monitorId : []));
  await lockMonitors(tx, [...findings.map(({ id }) => id), ...rated]);
  await updateFindings(tx, findings);
  await recordRuns(tx, results, vantages, so, now);
  const checks = results.flatMap(({ monitorId, check, repeat }) => {
    const { id, serviceId } = vantages.get(monitorId)!;
    // Its hour may have been summarised.
    if (check.startedAt < now - HOUR_SETTLES_MS) so.noteLate(serviceId, check.startedAt);
    return (repeat ? [check, repeat] : [check]).map((result) => ({ monitorId: id, result }));
  });
  await insertChecks(tx, checks);
  const withNewRates = await recordReadings(tx, results, now);
  await noteLateResults(tx, so.lateStarts, now);
  await markChanged(tx, [...so.toReview, ...withNewRates], now);
  return faults;
}

async function unreadAfter({ db, now }: Context, results: AgentResult[]): Promise<Unread[]> {
  const unread = [];
  for (const monitorId of new Set(
    results.flatMap(({ monitorId, check }) => (check.readings ? monitorId : [])),
  ))
    unread.push({ monitorId, spans: await findUnreadMinutes(db, monitorId, now()) });
  return unread;
}

/** A result that cannot be recorded is named in the receipt, and holds up no other. */
export async function recordUpload(
  context: Context,
  location: string,
  given: AgentResult[],
): Promise<Receipt> {
  const untimely = given.map((result) => faultOfTimes(result, context.now()));
  const timely = given.filter((_, index) => !untimely[index]);
  const foreign = await withPartitions(context.db, timely, (tx) => record(context, tx, location, timely));
  const refused = given.flatMap((result, index) => {
    const because = untimely[index] ?? foreign.get(result);
    return because ? { index, because } : [];
  });
  const taken = timely.filter((result) => !foreign.get(result));
  const unread = await unreadAfter(context, taken);
  return { now: context.now(), refused, ...(unread.length > 0 && { unread }) };
}
