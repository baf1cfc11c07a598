import type { Alert } from '../model/notify/alert.js';
import { type Instant, SECOND_MS } from '../model/base/time.js';
import { mutedNow } from './quiet.js';
import { type Decision, raise, silence, type Situation } from './situation.js';

const FREEZE_REVIEW_MS = 5 * SECOND_MS;
/** The wait for a period to be frozen grows with its length so far, as one with no record never is. */
const FREEZE_PATIENCE = 0.25;

/**
 * `reportedUntil` begins as the time of a service's first review, so imported history is never reported.
 * Nor is a period in which nothing was observed.
 */
export function decideReport(situation: Situation, reportedUntil: Instant): Decision<Instant> {
  const { now, period, frozen } = situation;
  const fresh = frozen.filter(({ end }) => Date.parse(end) > reportedUntil);
  const until = Math.max(reportedUntil, ...fresh.map(({ end }) => Date.parse(end)));
  const openStart = Date.parse(period.start);
  const isAwaited = until < openStart;
  const reviewAt = Math.min(
    Date.parse(period.end),
    isAwaited ? now + Math.max(FREEZE_REVIEW_MS, (now - openStart) * FREEZE_PATIENCE) : Infinity,
  );
  const alerts = fresh
    .filter(({ coverage }) => coverage)
    .map(({ start, end }): Alert => ({
      event: 'report',
      raisedAt: now,
      period: { start: Date.parse(start), end: Date.parse(end) },
    }));

  if (alerts.length === 0) return silence(isAwaited ? 'not-yet' : 'nothing-new', until, reviewAt);
  const muted = mutedNow(situation);
  return muted ? silence('muted', reportedUntil, muted.reviewAt) : raise(alerts, until, reviewAt);
}
