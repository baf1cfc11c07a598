import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { uncheckedSince } from '../../alerts/gateways.js';
import { LOOK_BACK_MS, situationIn } from '../../alerts/read-situation.js';
import { reviewService } from '../../alerts/review.js';
import type { Certificate, Gateway, Situation } from '../../alerts/situation.js';
import type { Period } from '../../model/api/period.js';
import { toMs } from '../../model/base/duration.js';
import { SECOND_MS } from '../../model/base/time.js';
import {
  type AlertState,
  loadAlertStates,
  loadCertificates,
  loadEditions,
  lockAlerts,
  postponeReviews,
  type Reviewed,
  saveReviews,
} from '../../store/outbox/alert-states.js';
import type { Db } from '../../store/db/database.js';
import { listFrozenPeriods } from '../../store/ledger/frozen-periods.js';
import { isolatingFaults } from '../../store/db/isolation.js';
import { type ChangeMark, clearMarks, loadMarks } from '../../store/monitoring/change-marks.js';
import { type Dispatch, queueAlerts } from '../../store/outbox/queue.js';
import { listServices } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadLedgers, type ServiceLedger } from '../ledger/load-ledgers.js';
import { reportFaults } from '../trouble.js';
import { dispatchesOf, readRouting } from '../outbox/lanes.js';
import { hurryGateways, loadGateways, wakeDependentsOf } from './gateways.js';
import { pageAbout, pageAboutArchived } from './page.js';

/** After a long stop, only the latest periods are reported. */
const MAX_LATE_REPORTS = 3;
const RETRY_MS = 10 * SECOND_MS;
/** Checks share the event loop, and get a turn after this many reviews. */
const REVIEWS_IN_A_ROW = 10;

async function unreportedPeriods(
  db: Db,
  { service, frozenUntil }: ServiceLedger,
  state?: AlertState,
): Promise<Period[]> {
  if (frozenUntil === null || !state?.memory || frozenUntil <= state.memory.reportedUntil) return [];
  return (await listFrozenPeriods(db, service.id, frozenUntil, MAX_LATE_REPORTS)).reverse();
}

async function situationOf(
  db: Db,
  ledger: ServiceLedger,
  certificates: Certificate[],
  gateways: Map<string, Gateway>,
  state?: AlertState,
  mark?: ChangeMark,
): Promise<Situation> {
  return {
    ...situationIn(ledger.history),
    period: ledger.period,
    frozen: await unreportedPeriods(db, ledger, state),
    certificates,
    mute: state?.mute ?? null,
    acknowledgedAt: state?.acknowledged?.at ?? null,
    failingSince: state?.failingSince ?? mark?.unreviewedSince ?? null,
    gateways: ledger.service.settings.dependsOn?.flatMap((key) => gateways.get(key) ?? []),
  };
}

async function raiseBatch(
  context: Context,
  tx: Db,
  ids: number[],
  marks: Map<number, ChangeMark>,
): Promise<void> {
  // Read first, so that a change made during the review brings on another.
  const editions = await loadEditions(tx, ids);
  const services = await listServices(tx, { ids, archived: false });
  const states = await loadAlertStates(tx, ids);
  const certificates = await loadCertificates(tx, ids);
  const routing = await readRouting(tx);
  const ledgers = await loadLedgers(context, tx, services, {
    since: context.now() - LOOK_BACK_MS,
    forecast: false,
  });

  // Archived services have no ledger here, and so get no further review.
  const reviews = new Map<number, Reviewed>(
    [...editions].map(([serviceId, edition]) => [
      serviceId,
      { serviceId, edition, memory: null, reviewAt: null },
    ]),
  );
  const gateways = await loadGateways(tx, services, context.now());
  const dispatches: Dispatch[] = [];
  for (const [index, ledger] of ledgers.entries()) {
    if (index % REVIEWS_IN_A_ROW === 0) await yieldToChecks();
    const { service } = ledger;
    const [state, mark] = [states.get(service.id), marks.get(service.id)];
    const situation = await situationOf(tx, ledger, certificates.get(service.id)!, gateways, state, mark);
    const review = reviewService(situation, state?.memory ?? null);
    const { alerts, memory, reviewAt } = review;
    Object.assign(reviews.get(service.id)!, { memory, reviewAt });
    if (alerts.length > 0) dispatches.push(...(await dispatchesOf(context, tx, service, routing, alerts)));
    dispatches.push(...pageAbout(service, situation, routing, review, state));
    const failedAt = memory.outage.waiting?.start;
    if (failedAt !== undefined)
      await hurryGateways(context, tx, uncheckedSince(situation, failedAt), failedAt);
  }
  dispatches.push(...(await pageAboutArchived(tx, reviews, states, context.now())));
  await saveReviews(tx, [...reviews.values()]);
  await wakeDependentsOf(tx, ledgers, context.now());
  await queueAlerts(tx, dispatches, Math.round(toMs(routing.alerts.gather)), context.now());
}

/**
 * Decides what to say about these services, and puts it into the outbox as part of `tx`. A service for which that
 * fails does not fail `tx`: its memory of what was said stays as it is, so a later review says it.
 */
export async function raiseAlerts(context: Context, tx: Db, ids: number[]): Promise<void> {
  await lockAlerts(tx);
  const marks = await loadMarks(tx, ids);
  const readAt = context.now();
  const faults = await isolatingFaults(tx, ids, (some) => raiseBatch(context, tx, some, marks));
  if (faults.size > 0) {
    await postponeReviews(tx, [...faults.keys()], context.now(), context.now() + RETRY_MS);
    reportFaults(context, 'alerts', faults);
  }
  // Last, because a recorder that changes one of these services waits from here to the commit.
  await clearMarks(tx, [...marks.values()], readAt);
}
