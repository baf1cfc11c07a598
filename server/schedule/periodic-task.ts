import { type Instant, SECOND_MS } from '../model/base/time.js';
import { withTimeLimit } from '../runtime/time-limit.js';

export interface PeriodicWork {
  name: string;
  everySeconds: number;
  /** A turn that takes longer is taken for hung, and left behind. Any task may run twice at once, as on two servers. */
  limitMs: number;
  work(second: Instant): Promise<unknown>;
  onFailure(error: unknown): void;
}

/** Work that recurs, one turn at a time. It first runs with the first beat. */
export class PeriodicTask {
  #startedAt = -Infinity;
  running: Promise<void> | null = null;

  constructor(private readonly options: PeriodicWork) {}

  runIfDue(second: Instant): void {
    const { name, everySeconds, limitMs, work, onFailure } = this.options;
    if (this.running || Math.abs(second - this.#startedAt) < everySeconds * SECOND_MS) return;
    this.#startedAt = second;
    this.running = withTimeLimit(work(second), limitMs, name)
      .then(() => {}, onFailure)
      .finally(() => (this.running = null));
  }
}
