import type { Instant } from '../../model/base/time.js';
import type { CheckFeed } from '../../model/monitor/feed.js';

/** All that the checker knows of the process in which it runs. */
export interface CheckerOptions {
  feed: CheckFeed;
  now(): Instant;
  /** The checker adds to these. */
  counts: { checksStarted: number; checksRecorded: number; checksDropped: number };
  onTrouble(code: 'behind' | 'clock' | 'descriptors' | 'secrets'): void;
  onFailure(error: unknown): void;
}
