import { setImmediate as yieldToChecks } from 'node:timers/promises';
import { recentDays } from '../../ledger/charts.js';
import { ongoingOutage } from '../../ledger/outages.js';
import { inForce } from '../../ledger/sources.js';
import { containing, merge } from '../../ledger/spans.js';
import { slowMonitorWarnings } from '../../ledger/warnings.js';
import type { DayList } from '../../model/api/period.js';
import type { ServiceView } from '../../model/api/service.js';
import { DAY_MS, type Instant, toIso } from '../../model/base/time.js';
import { verdictKind } from '../../model/wording/verdict.js';
import { requireService, type StoredService } from '../../store/services/services.js';
import type { Context } from '../context.js';
import { loadHistory } from './load-histories.js';
import { loadLedgers, type ServiceLedger } from './load-ledgers.js';

const VIEWS_BETWEEN_YIELDS = 100;

/** Early enough for this many days in any zone. */
export function startOfDays(now: Instant, days: number): Instant {
  return now - (days + 1) * DAY_MS;
}

export function toView({ service, history, open, period }: ServiceLedger, days?: number): ServiceView {
  const { tags, paused } = service.settings;
  const outage = ongoingOutage(history);
  const onDemand = merge(inForce(history.adjustments, 'window'));
  const window = containing(merge(open.timeline.windows, onDemand), history.now);
  return {
    key: service.key,
    name: service.name,
    status: history.status,
    tags,
    source: service.source,
    public: service.settings.public,
    paused,
    archived: service.archivedAt !== null,
    outageId: outage && String(outage.start),
    downSince: outage && toIso(outage.start),
    maintenanceUntil: window ? toIso(window.end) : null,
    maintenanceOnDemand: containing(onDemand, history.now) !== undefined,
    period,
    warnings: slowMonitorWarnings(history.records, open.frame),
    ...(days && { days: recentDays(history, days) }),
    verdict: verdictKind(period),
  };
}

/** How these services stand, each with a strip of `days` if that is given. */
export async function viewServices(
  context: Context,
  services: StoredService[],
  days?: number,
): Promise<ServiceView[]> {
  const since = days && startOfDays(context.now(), days);
  const views = [];
  for (const ledger of await loadLedgers(context, context.db, services, { since })) {
    views.push(toView(ledger, days));
    if (views.length % VIEWS_BETWEEN_YIELDS === 0) await yieldToChecks();
  }
  return views;
}

export async function readService(context: Context, key: string, days?: number): Promise<ServiceView> {
  return (await viewServices(context, [await requireService(context.db, key)], days))[0]!;
}

export async function readDays({ db, now }: Context, key: string, days: number): Promise<DayList> {
  const service = await requireService(db, key);
  const { history } = await loadHistory(db, service, { now: now(), since: startOfDays(now(), days) });
  return { timezone: service.settings.sla.timezone, days: recentDays(history, days) };
}
