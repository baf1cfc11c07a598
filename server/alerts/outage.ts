// `down` and `up`. They follow what the monitors saw, so `hours` and `minimumOutage` do not hold them back.
import { merge, subtract } from '../ledger/spans.js';
import type { Alert } from '../model/notify/alert.js';
import { HOUR_MS, type Instant, MINUTE_MS, SECOND_MS } from '../model/base/time.js';
import { causesOf } from './causes.js';
import { isBehindOutage, judgeByGateways } from './gateways.js';
import { mutedNow, quietNow } from './quiet.js';
import {
  type Decision,
  type OutageMemory,
  raise,
  silence,
  type Situation,
  type ToldOutage,
} from './situation.js';
import { isReadBack, type Stretch, stretchesAfter } from './stretches.js';

/** An outage that ended this long ago without being told, such as one in a window since deleted, is no news. */
const NEWS_MS = 15 * MINUTE_MS;
const UNSETTLED_REVIEW_MS = 5 * SECOND_MS;
const GATEWAY_REVIEW_MS = SECOND_MS;
/** A gateway's recovery brings the review on, so thousands of dependents need not keep looking. */
const HELD_REVIEW_MS = MINUTE_MS;

function isNews(situation: Situation, stretch: Stretch): boolean {
  const { now, recent, mute, failingSince } = situation;
  const quiet = merge(recent.windows, mute ? [mute] : []);
  return (
    !stretch.doubtful &&
    !isReadBack(situation, stretch) &&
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
  let held: true | undefined;
  for (const stretch of stretches) {
    if (stretch.status === 'down' && open) {
      open = { ...open, seenUntil: stretch.end };
    } else if (stretch.status === 'down' && isNews(situation, stretch)) {
      const waiting = { start: stretch.start, since: before.waiting?.since ?? raisedAt };
      const verdict = judgeByGateways(situation, stretch, waiting.since);
      if (verdict === 'wait') return [alerts, { open, settledUntil, waiting }];
      held = verdict === 'hold' || undefined;
      if (held) continue;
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
  return [alerts, { open, settledUntil, held }];
}

/** Whoever heard `down` must hear `up` in the end, so one that falls into a gateway's outage is put off. */
function putOffUp(
  situation: Situation,
  [raised, memory]: [Alert[], OutageMemory],
  heldUp?: Alert,
): [Alert[], OutageMemory] {
  const alerts = heldUp ? [heldUp, ...raised] : raised;
  if (alerts.length === 0 || !isBehindOutage(situation)) return [alerts, memory];
  return [[], { ...memory, held: true, heldUp: alerts.at(-1) }];
}

function nextReview(situation: Situation, { open, waiting, held }: OutageMemory): Instant {
  const { now, status } = situation;
  if (held && isBehindOutage(situation)) return now + HELD_REVIEW_MS;
  if (waiting || (held && status === 'down')) return now + GATEWAY_REVIEW_MS;
  const isUnsettled = open ? status === 'up' : status === 'down';
  return isUnsettled ? (quietNow(situation)?.reviewAt ?? now + UNSETTLED_REVIEW_MS) : Infinity;
}

export function decideOutage(situation: Situation, before: OutageMemory): Decision<OutageMemory> {
  const followed = follow(situation, stretchesAfter(situation, before.settledUntil), before);
  const [alerts, memory] = putOffUp(situation, followed, before.heldUp);
  const reviewAt = nextReview(situation, memory);

  if (mutedNow(situation)) return silence('muted', memory, reviewAt);
  if (alerts.length > 0) return raise(alerts, memory, reviewAt);
  if (memory.held || memory.waiting) return silence('gateway', memory, reviewAt);
  if (situation.status === 'down' && !memory.open)
    return silence(quietNow(situation)?.because ?? 'not-yet', memory, reviewAt);
  return silence(memory.open ? 'already-sent' : 'nothing-new', memory, reviewAt);
}
