import { type Instant, SECOND_MS } from '../model/base/time.js';
import type { Context } from '../operations/context.js';
import { reportTrouble } from '../operations/trouble.js';
import { hasCheckSince } from '../store/monitoring/progress.js';

/** For the way through the queue and into the record. */
const GRACE_MS = 15 * SECOND_MS;

/** Notices when checks are handed out and no result follows. It asks the database, as any process may do the work. */
export class ResultsWatch {
  #owed: { since: Instant; by: Instant } | undefined;

  constructor(private readonly context: Context) {}

  /** Checks were handed out, of which one must be done within `timeoutMs` and as long again for its repeat. */
  expect(second: Instant, timeoutMs: number): void {
    const by = second + 2 * timeoutMs + GRACE_MS;
    if (!this.#owed) this.#owed = { since: second, by };
    else this.#owed.by = Math.min(this.#owed.by, by);
  }

  /** For when what was handed out may rightly never come back: after a gap, or when monitors have changed. */
  forget(): void {
    this.#owed = undefined;
  }

  async look(second: Instant): Promise<void> {
    if (!this.#owed || second < this.#owed.by) return;
    // A worker's clock may be a second behind.
    if (await hasCheckSince(this.context.db, this.#owed.since - SECOND_MS, second)) this.forget();
    else reportTrouble(this.context, 'stopped', 3 * SECOND_MS);
  }
}
