import type { Trouble, TroubleCode } from '../model/health.js';
import type { Instant } from '../model/time.js';

/** What this process knows of its own state. It is held in memory, so it can be told when the database is gone. */
export class Vitals {
  readonly counts = { checksStarted: 0, checksRecorded: 0, checksDropped: 0 };
  readonly #troubles = new Map<TroubleCode, Trouble & { until: Instant }>();

  /** The trouble shows until it is cleared, or until `until`. Returns whether it is new. */
  report(trouble: Trouble, until: Instant = Infinity): boolean {
    const isNew = !this.#troubles.has(trouble.code);
    this.#troubles.set(trouble.code, { ...trouble, until });
    return isNew;
  }

  clear(code: TroubleCode): void {
    this.#troubles.delete(code);
  }

  troubles(now: Instant): Trouble[] {
    for (const [code, { until }] of this.#troubles) if (until <= now) this.#troubles.delete(code);
    return [...this.#troubles.values()].map(({ code, message }) => ({ code, message }));
  }
}
