// Maintenance and muting: the times in which trouble is not news.
import { containing } from '../ledger/spans.js';
import { type Instant, SECOND_MS, type Span } from '../model/base/time.js';
import type { Situation } from './situation.js';

/** A window can be ended early, so what waits for its end is looked at this often. */
const WINDOW_REVIEW_MS = 5 * SECOND_MS;

interface Quiet {
  because: 'maintenance' | 'muted';
  reviewAt: Instant;
}

/** At its very end, no downtime lies outside it yet. */
const justAfter = ({ end }: Span): Instant => end + 1;

export function mutedNow({ mute, now }: Situation): Quiet | null {
  return mute && now < mute.end ? { because: 'muted', reviewAt: justAfter(mute) } : null;
}

export function quietNow(situation: Situation): Quiet | null {
  const { recent, now } = situation;
  const window = containing(recent.windows, now);
  const inWindow: Quiet | undefined = window && {
    because: 'maintenance',
    reviewAt: Math.min(justAfter(window), now + WINDOW_REVIEW_MS),
  };
  return mutedNow(situation) ?? inWindow ?? null;
}
