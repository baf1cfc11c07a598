// `down` and `up`. They follow what the monitors saw, so `hours` and `minimumOutage` do not hold them back.
import { merge, subtract } from '../ledger/spans.js';
import type { Alert } from '../model/notify/alert.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { causesOf } from './causes.js';
import { mutedNow, quietNow } from './quiet.js';
import {
  type Decision,
  type OutageMemory,
  raise,
  silence,
  type Situation,
  type ToldOutage,
} from './situation.js';
import { type Stretch, stretchesAfter } from './stretches.js';

/** An outage that ended this long ago without being told, such as one in a window since deleted, is no news. */
const NEWS_MS = 15 * MINUTE_MS;
const UNSETTLED_REVIEW_MS = 5 * SECOND_MS;

function isNews({ now, recent, mute, failingSince }: Situation, stretch: Stretch): boolean {
  const quiet = merge(recent.windows, mute ? [mute] : []);
  return (
    !stretch.doubtful &&
    stretch.end > (failingSince ?? now) - NEWS_MS &&
    subtract([stretch], quiet).length > 0
  );
}

function tell({ now, monitors }: Situation, stretch: Stretch): ToldOutage {
  return {
    start: stretch.start,
    seenUntil: stretch.end,
    toldAt: now,
    remindedHours: Math.floor((now - stretch.start) / HOUR_MS),
    causes: causesOf(monitors, 'down', stretch),
  };
}

/** Only being seen up ends an outage, so unknown time within it changes nothing. */
function follow(situation: Situation, stretches: Stretch[], before: OutageMemory): [Alert[], OutageMemory] {
  const raisedAt = situation.now;
  const alerts: Alert[] = [];
  let { open, settledUntil } = before;
  for (const stretch of stretches) {
    if (stretch.status === 'down' && open) {
      open = { ...open, seenUntil: stretch.end };
    } else if (stretch.status === 'down' && isNews(situation, stretch)) {
      open = tell(situation, stretch);
      settledUntil = open.start;
      alerts.push({ event: 'down', raisedAt, outageStart: open.start, causes: open.causes });
    } else if (stretch.status === 'up' && !stretch.doubtful) {
      if (open) {
        const outageEnd = Math.min(open.seenUntil, stretch.start);
        alerts.push({ event: 'up', raisedAt, outageStart: open.start, outageEnd, causes: open.causes });
      }
      open = null;
      settledUntil = stretch.start;
    }
  }
  return [alerts, { open, settledUntil }];
}

export function decideOutage(situation: Situation, before: OutageMemory): Decision<OutageMemory> {
  const { now, status } = situation;
  const [alerts, memory] = follow(situation, stretchesAfter(situation, before.settledUntil), before);
  const untold = status === 'down' && !memory.open;
  const quiet = quietNow(situation);
  const unsettled = untold || (status === 'up' && memory.open);
  const reviewAt = unsettled ? (quiet?.reviewAt ?? now + UNSETTLED_REVIEW_MS) : Infinity;

  if (mutedNow(situation)) return silence('muted', memory, reviewAt);
  if (alerts.length > 0) return raise(alerts, memory, reviewAt);
  if (untold) return silence(quiet?.because ?? 'not-yet', memory, reviewAt);
  return silence(memory.open ? 'already-sent' : 'nothing-new', memory, reviewAt);
}
