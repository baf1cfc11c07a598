import type { Instant } from '../../model/base/time.js';
import type { CheckFeed } from '../../model/monitor/feed.js';
import type { Site } from '../../probe/outcome.js';

/** All that the checker knows of the process in which it runs. */
export interface CheckerOptions {
  feed: CheckFeed;
  now(): Instant;
  /** Only in an agent. */
  site?: Site;
  /** The checker adds to these. */
  counts: { checksStarted: number; checksRecorded: number; checksDropped: number };
  onTrouble(code: 'behind' | 'clock' | 'descriptors' | 'secrets'): void;
  /** A batch starts late enough that other work should give way. */
  onLate?(): void;
  onFailure(error: unknown): void;
}
