import { HOUR_MS, type Instant } from '../model/base/time.js';
import { causesOf } from './causes.js';
import { quietNow } from './quiet.js';
import { type Decision, raise, silence, type Situation, type ToldOutage } from './situation.js';

export function isAcknowledged(outage: ToldOutage, acknowledgedAt: Instant | null): boolean {
  return acknowledgedAt !== null && acknowledgedAt >= outage.toldAt;
}

/** Hours that were unknown or quiet make one reminder between them. */
export function decideReminder(situation: Situation, outage: ToldOutage | null): Decision<ToldOutage | null> {
  const { now, status, monitors, acknowledgedAt } = situation;
  if (!outage || status !== 'down') return silence('nothing-new', outage);
  if (isAcknowledged(outage, acknowledgedAt)) return silence('acknowledged', outage);

  const hours = Math.floor((now - outage.start) / HOUR_MS);
  const nextHourAt = outage.start + (hours + 1) * HOUR_MS;
  if (hours <= outage.remindedHours) return silence('not-yet', outage, nextHourAt);
  const quiet = quietNow(situation);
  if (quiet) return silence(quiet.because, outage, quiet.reviewAt);

  const causes = causesOf(monitors, 'down', { start: now - 1, end: now });
  return raise(
    [{ event: 'reminder', raisedAt: now, outageStart: outage.start, hours, causes }],
    { ...outage, remindedHours: hours },
    nextHourAt,
  );
}
