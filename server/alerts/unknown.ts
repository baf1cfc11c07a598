import { MINUTE_MS } from '../model/base/time.js';
import { causesOf } from './causes.js';
import { quietNow } from './quiet.js';
import { type Decision, raise, silence, type Situation, type UnknownMemory } from './situation.js';

const TOLD_AFTER_MS = 15 * MINUTE_MS;
const REVIEW_MS = MINUTE_MS;
/** With no review for this long, Nines itself was not running, and the count starts again. */
const ABSENT_MS = 3 * MINUTE_MS;

export function decideUnknown(situation: Situation, before: UnknownMemory): Decision<UnknownMemory> {
  const { now, status, monitors } = situation;
  if (status !== 'unknown' || !monitors.some(({ active }) => active)) return silence('nothing-new', null);
  if (before?.told) return silence('already-sent', before);

  const since = before && Math.abs(now - before.reviewedAt) < ABSENT_MS ? before.since : now;
  const memory = { since, reviewedAt: now, told: false };
  if (now - since < TOLD_AFTER_MS)
    return silence('not-yet', memory, Math.min(now + REVIEW_MS, since + TOLD_AFTER_MS));
  const quiet = quietNow(situation);
  if (quiet) return silence(quiet.because, memory, now + REVIEW_MS);

  const causes = causesOf(monitors, 'unknown', { start: since, end: now });
  return raise([{ event: 'unknown', raisedAt: now, since, causes }], { ...memory, told: true });
}
