import { applyObservation } from '../../ledger/apply-observation.js';
import type { Instant } from '../../model/base/time.js';
import type { MonitorObservation } from '../../model/monitor/feed.js';
import type { Db } from '../../store/db/database.js';
import { markChanged } from '../../store/monitoring/change-marks.js';
import { closeIntervals, lockMonitors } from '../../store/monitoring/open-intervals.js';
import {
  findMonitorStates,
  insertChecks,
  insertIntervals,
  type MonitorState,
  type NewInterval,
  updateFindings,
} from '../../store/monitoring/recording.js';
import type { Context } from '../context.js';
import { recordReadings } from '../rates/record-readings.js';
import { findingsAfter } from './findings.js';
import { withPartitions } from './with-partitions.js';

/** What a batch changes, besides adding raw checks. */
class Changes {
  readonly closed: { id: number; end: Instant }[] = [];
  readonly opened: NewInterval[] = [];
  readonly withNewFindings = new Set<MonitorState>();
  readonly serviceIds = new Set<number>();

  /** Moves `state` on by one observation. */
  apply(state: MonitorState, observation: MonitorObservation): void {
    const effect = applyObservation(state, observation);
    if (!effect.counts) return;
    if (effect.closeAt !== null) this.#close(state, effect.closeAt);
    if (effect.opener) this.opened.push({ monitorId: state.id, opener: effect.opener, end: null });
    if (effect.opener || effect.closeAt !== null) this.serviceIds.add(state.serviceId);
    state.status = effect.watch.status;
    state.lastSeenAt = effect.watch.lastSeenAt;
    state.lastDurationMs = effect.watch.lastDurationMs;
    this.#noteFindings(state, observation);
  }

  #close(state: MonitorState, end: Instant): void {
    if (state.openIntervalId === null)
      this.opened.findLast(({ monitorId }) => monitorId === state.id)!.end = end;
    else this.closed.push({ id: state.openIntervalId, end });
    state.openIntervalId = null;
  }

  #noteFindings(state: MonitorState, observation: MonitorObservation): void {
    const after = findingsAfter(state, observation);
    if (!after) return;
    if (after.certificateExpiresAt !== state.certificateExpiresAt) this.serviceIds.add(state.serviceId);
    Object.assign(state, after);
    this.withNewFindings.add(state);
  }
}

async function record(context: Context, tx: Db, observations: MonitorObservation[]): Promise<void> {
  const monitorIds = observations.map(({ monitorId }) => monitorId);
  await lockMonitors(tx, monitorIds);
  const states = new Map(
    (await findMonitorStates(tx, monitorIds, context.now())).map((state) => [state.id, state]),
  );
  const changes = new Changes();
  for (const observation of observations.toSorted((a, b) => a.check.startedAt - b.check.startedAt)) {
    const state = states.get(observation.monitorId);
    if (state) changes.apply(state, observation);
  }
  const checks = observations.flatMap(({ monitorId, check, repeat }) =>
    (repeat ? [check, repeat] : [check]).map((result) => ({ monitorId, result })),
  );
  await insertChecks(tx, checks);
  await closeIntervals(tx, changes.closed);
  await insertIntervals(tx, changes.opened);
  await updateFindings(tx, [...changes.withNewFindings]);
  const withNewRates = await recordReadings(tx, observations, context.now());
  await markChanged(tx, [...changes.serviceIds, ...withNewRates], context.now());
}

/** Commits results, the changes of state that they cause and the marks that bring on their alerts together. Twice is as once. */
export function recordObservations(context: Context, observations: MonitorObservation[]): Promise<void> {
  return withPartitions(context.db, observations, (tx) => record(context, tx, observations));
}
