// A service fails as often on a contract's first day as on the day before. So the contract's forecast takes over what
// the service's own SLA has learnt of the earlier time, which is stored already.
import { toMs } from '../model/base/duration.js';
import { countsErrors } from '../model/sla/downtime.js';
import type { Sla } from '../model/sla/sla.js';
import { type Experience, type Loss, withWholeOutages } from './experience.js';
import { MEMORY_MS } from './risk.js';
import type { ServiceHistory } from './sources.js';
import type { ContractHistory } from './contract-history.js';

/** False where the service's losses hold what would cost the contract nothing: other monitors' outages, or unknown time. */
export function mayInherit(
  { eras, since, now, hasAllMonitors }: ServiceHistory & Partial<ContractHistory>,
  serviceSla: Sla,
): boolean {
  const countsAlike = serviceSla.unknown !== 'down' || eras.at(-1)!.sla.unknown === 'down';
  return hasAllMonitors === true && countsAlike && since > now - MEMORY_MS;
}

/** The part of a service's experience that lies before a contract's record. Both lists are oldest first. */
export function inheritedExperience({ eras, since }: ServiceHistory, ofService: Experience[]): Experience[] {
  const { minimumOutage, downtime } = eras.at(-1)!.sla;
  const minimumMs = toMs(minimumOutage);
  // An outage that reaches into the contract is in its own experience.
  const isOver = ([start, costMs]: Loss): boolean => start + costMs < since;
  return withWholeOutages(ofService.filter(({ start, end }) => start < Math.min(end, since))).map(
    ({ start, end, observedMs, outages, errors }) => ({
      start,
      end: Math.min(end, since),
      observedMs: observedMs * Math.min(1, (since - start) / (end - start)),
      outages: outages.filter((loss) => isOver(loss) && loss[1] >= minimumMs),
      ...(errors && countsErrors(downtime) && { errors: errors.filter(isOver) }),
      cutAt: { start: false, end: false },
    }),
  );
}
