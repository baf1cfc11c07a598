import { LOOK_BACK_MS, situationIn } from '../../alerts/read-situation.js';
import { type Review, reviewService } from '../../alerts/review.js';
import type { Certificate } from '../../alerts/situation.js';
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
import { type Dispatch, queueAlerts } from '../../store/outbox/queue.js';
import { listServices } from '../../store/services/services.js';
import { readSettings } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { loadLedgers, type ServiceLedger } from '../ledger/load-ledgers.js';
import { reportFaults } from '../trouble.js';
import { dispatchesOf } from '../outbox/lanes.js';

/** Checks share the event loop, and get a turn between batches. */
export const REVIEW_BATCH_SIZE = 100;
/** After a long stop, only the latest periods are reported. */
const MAX_LATE_REPORTS = 3;
const RETRY_MS = 10 * SECOND_MS;

async function unreportedPeriods(
  db: Db,
  { service, frozenUntil }: ServiceLedger,
  state?: AlertState,
): Promise<Period[]> {
  if (frozenUntil === null || !state?.memory || frozenUntil <= state.memory.reportedUntil) return [];
  return (await listFrozenPeriods(db, service.id, frozenUntil, MAX_LATE_REPORTS)).reverse();
}

async function review(
  db: Db,
  ledger: ServiceLedger,
  certificates: Certificate[],
  state?: AlertState,
): Promise<Review> {
  const situation = {
    ...situationIn(ledger.history),
    period: ledger.period,
    frozen: await unreportedPeriods(db, ledger, state),
    certificates,
    mute: state?.mute ?? null,
    acknowledgedAt: state?.acknowledged?.at ?? null,
    failingSince: state?.failingSince ?? null,
  };
  return reviewService(situation, state?.memory ?? null);
}

async function raiseBatch(context: Context, tx: Db, ids: number[]): Promise<void> {
  // Read first, so that a change made during the review brings on another.
  const editions = await loadEditions(tx, ids);
  const services = await listServices(tx, { ids, archived: false });
  const states = await loadAlertStates(tx, ids);
  const certificates = await loadCertificates(tx, ids);
  const settings = await readSettings(tx);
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
  const dispatches: Dispatch[] = [];
  for (const ledger of ledgers) {
    const { id } = ledger.service;
    const { alerts, memory, reviewAt } = await review(tx, ledger, certificates.get(id)!, states.get(id));
    Object.assign(reviews.get(id)!, { memory, reviewAt });
    if (alerts.length > 0)
      dispatches.push(...(await dispatchesOf(context, tx, ledger.service, settings, alerts)));
  }
  await saveReviews(tx, [...reviews.values()]);
  await queueAlerts(tx, dispatches, Math.round(toMs(settings.alerts.gather)), context.now());
}

/**
 * Decides what to say about these services, and puts it into the outbox as part of `tx`. A service for which that
 * fails does not fail `tx`: its memory of what was said stays as it is, so a later review says it.
 */
export async function raiseAlerts(context: Context, tx: Db, serviceIds: number[]): Promise<void> {
  const ids = [...new Set(serviceIds)];
  if (ids.length === 0) return;
  await lockAlerts(tx);
  for (let offset = 0; offset < ids.length; offset += REVIEW_BATCH_SIZE) {
    const batch = ids.slice(offset, offset + REVIEW_BATCH_SIZE);
    const faults = await isolatingFaults(tx, batch, (some) => raiseBatch(context, tx, some));
    if (faults.size === 0) continue;
    await postponeReviews(tx, [...faults.keys()], context.now(), context.now() + RETRY_MS);
    reportFaults(context, 'alerts', faults);
  }
}
