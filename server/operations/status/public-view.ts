import type { History } from '../../ledger/history.js';
import { merge, subtract, totalMs } from '../../ledger/spans.js';
import type { Period } from '../../model/api/period.js';
import { type PublicService, STATUS_DAYS } from '../../model/api/status.js';
import { DAY_MS } from '../../model/base/time.js';
import { formatAvailability } from '../../model/wording/format.js';
import type { ServiceLedger } from '../ledger/load-ledgers.js';
import { toView } from '../ledger/read-service.js';
import { viewComingWindows } from './maintenance.js';

const TOO_EARLY = 'too early';

/** In a service's first hours, one failed check would read as "49.38%". */
function hasBeenObservedForADay({ since, now, unknown, unrecorded }: History): boolean {
  const strip = { start: now - STATUS_DAYS * DAY_MS, end: now };
  return since < strip.start || totalMs(subtract([strip], merge(unknown, unrecorded))) >= DAY_MS;
}

/**
 * The ledger must reach back over the strip of days. Fields are named one by one, so that nothing new in a view
 * becomes public by itself.
 */
export function toPublic(ledger: ServiceLedger, periods: Period[]): PublicService {
  const { service, contract, history } = ledger;
  const view = toView(ledger, STATUS_DAYS);
  const hasFigures = hasBeenObservedForADay(history);
  return {
    key: view.key,
    name: view.name,
    status: view.maintenanceUntil ? 'maintenance' : view.status,
    downSince: view.downSince,
    maintenanceUntil: view.maintenanceUntil,
    ...viewComingWindows([service.settings.sla, ...(contract ? [contract.settings.sla] : [])], history.now),
    timezone: view.period.timezone,
    days: (view.days ?? []).map(({ date, state, downSeconds }) => ({ date, state, downSeconds })),
    periods: periods.map(({ id, label, closed, availability, coverage, target }) => ({
      id,
      label,
      closed,
      availability: hasFigures ? availability : null,
      coverage,
      availabilityText:
        hasFigures || availability === null ? formatAvailability(availability, target) : TOO_EARLY,
    })),
  };
}
