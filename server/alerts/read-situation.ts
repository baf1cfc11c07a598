import { combineMonitors } from '../ledger/combine-monitors.js';
import type { ServiceHistory } from '../ledger/sources.js';
import { subtract } from '../ledger/spans.js';
import { timelineAcross } from '../ledger/timeline.js';
import { DAY_MS, MINUTE_MS } from '../model/base/time.js';
import type { Situation } from './situation.js';

/** The longest burn window, and a day more for gaps within it. */
export const LOOK_BACK_MS = 4 * DAY_MS;
/** Far enough to see the end of a maintenance window coming. */
const LOOK_AHEAD_MS = MINUTE_MS;

export function observedIn(history: ServiceHistory): Situation['observed'] {
  const { seen, down } = combineMonitors(history);
  return { up: subtract(seen, down), down };
}

/** The part of a situation that a service's history gives. */
export function situationIn(
  history: ServiceHistory,
): Omit<Situation, 'period' | 'frozen' | 'certificates' | 'mute' | 'acknowledgedAt' | 'failingSince'> {
  const { now, status, records, eras } = history;
  const { sla, downWhen } = eras.at(-1)!;
  const recent = timelineAcross(history, eras, { start: now - LOOK_BACK_MS, end: now + LOOK_AHEAD_MS });
  return { now, sla, downWhen, status, monitors: records, observed: observedIn(history), recent };
}
