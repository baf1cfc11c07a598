import { startOfMinute } from '../ledger/downtime.js';
import { containing } from '../ledger/spans.js';
import { toMs } from '../model/base/duration.js';
import { type Instant, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { countsErrors, judgesMinutes } from '../model/sla/downtime.js';
import type { Situation } from './situation.js';

/** While a service is not up, its budget is looked at no less often than this. */
const MAX_REVIEW_MS = MINUTE_MS;
const MIN_REVIEW_MS = SECOND_MS;

function whileNotUp({ now, status, sla, observed, recent }: Situation, moreMs: number): Instant {
  const isSpending = status === 'down' || (status === 'unknown' && sla.unknown === 'down');
  if (!isSpending) return Infinity;
  // An outage that reaches the minimum lands on the ledger all at once.
  const countsAt = (observed.down.at(-1)?.start ?? -Infinity) + toMs(sla.minimumOutage);
  const excludedMs = (containing(recent.excluded, now)?.end ?? now) - now;
  const inMs = Math.min(excludedMs + moreMs, countsAt > now ? countsAt - now : Infinity, MAX_REVIEW_MS);
  return now + Math.max(Math.ceil(inMs), MIN_REVIEW_MS);
}

/** Downtime can reach the ledger with no change of status: when a minute is judged, or an error rate is read. */
function growsByTheMinute({ now, sla, monitors, recent }: Situation): boolean {
  if (countsErrors(sla.downtime) && monitors.some(({ active, errorRates }) => active && errorRates))
    return true;
  return judgesMinutes(sla.downtime) && (recent.rawDown.at(-1)?.end ?? -Infinity) >= startOfMinute(now);
}

/** The earliest that `moreMs` of further downtime could be on the ledger, if no monitor changes its status. */
export function whenSpent(situation: Situation, moreMs: number): Instant {
  const endOfMinute = growsByTheMinute(situation) ? startOfMinute(situation.now) + MINUTE_MS : Infinity;
  return Math.min(endOfMinute, whileNotUp(situation, moreMs));
}
