import { isDeepStrictEqual } from 'node:util';
import { applyObservation } from '../../ledger/apply-observation.js';
import type { Instant } from '../../model/base/time.js';
import type { MonitorObservation } from '../../model/monitor/feed.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { closeIntervals, lockIntervals } from '../../store/monitoring/open-intervals.js';
import { ensurePartitions } from '../../store/monitoring/partitions.js';
import {
  findMonitorStates,
  insertChecks,
  insertIntervals,
  isMissingPartition,
  type MonitorState,
  type NewInterval,
  updateFindings,
} from '../../store/monitoring/recording.js';
import { raiseAlerts } from '../alerts/raise.js';
import type { Context } from '../context.js';

/** Only an audit looks for these, so the checks between two audits leave them standing. */
const AUDIT_FINDINGS = new Set(['no-vary', 'no-406', 'no-415']);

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

  #noteFindings(state: MonitorState, { check, audited }: MonitorObservation): void {
    // A check that failed before any handshake says nothing about the certificate or the answers.
    if (check.status !== 'up' && check.certificateExpiresAt === null) return;
    const standing = audited ? [] : state.findings.filter(({ code }) => AUDIT_FINDINGS.has(code));
    const findings = [
      ...check.findings,
      ...standing.filter(({ code }) => !check.findings.some((one) => one.code === code)),
    ];
    const hasNewCertificate = check.certificateExpiresAt !== state.certificateExpiresAt;
    if (!hasNewCertificate && isDeepStrictEqual(findings, state.findings)) return;
    if (hasNewCertificate) this.serviceIds.add(state.serviceId);
    state.findings = findings;
    state.certificateExpiresAt = check.certificateExpiresAt;
    this.withNewFindings.add(state);
  }
}

async function record(context: Context, tx: Db, observations: MonitorObservation[]): Promise<void> {
  await lockIntervals(tx);
  const monitorIds = observations.map(({ monitorId }) => monitorId);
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
  if (changes.serviceIds.size > 0) await raiseAlerts(context, tx, [...changes.serviceIds]);
}

/** Commits results, the changes of state that they cause and the decisions to mail together. Twice is as once. */
export async function recordObservations(
  context: Context,
  observations: MonitorObservation[],
): Promise<void> {
  const attempt = (): Promise<void> => inTransaction(context.db, (tx) => record(context, tx, observations));
  try {
    await attempt();
  } catch (error) {
    // Housekeeping makes partitions ahead of time, but the clock can jump past them.
    if (!isMissingPartition(error)) throw error;
    const starts = observations.flatMap(({ check, repeat = check }) => [check.startedAt, repeat.startedAt]);
    await ensurePartitions(context.db, starts);
    await attempt();
  }
}
