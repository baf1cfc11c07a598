import { RightOfWay } from './right-of-way.js';
import type { Trouble, TroubleCode } from '../model/api/health.js';
import type { Instant } from '../model/base/time.js';

interface Report {
  trouble: Trouble;
  at: Instant;
  forMs: number;
}

/** What this process knows of its own state. It is held in memory, so it can be told when the database is gone. */
export class Vitals {
  readonly rightOfWay = new RightOfWay();
  readonly counts = { checksStarted: 0, checksRecorded: 0, checksDropped: 0 };
  readonly #reports = new Map<TroubleCode, Report>();
  #tickedAt: number | undefined;

  /** How long ago a tick was last carried through. Undefined in a process that does not tick. */
  get sinceTickMs(): number | undefined {
    return this.#tickedAt === undefined ? undefined : performance.now() - this.#tickedAt;
  }

  noteTick(): void {
    this.#tickedAt = performance.now();
  }

  /** Shows a trouble for a while. Returns whether it is new. */
  report(trouble: Trouble, at: Instant, forMs: number): boolean {
    const isNew = !this.troubles(at).some(({ code }) => code === trouble.code);
    this.#reports.set(trouble.code, { trouble, at, forMs });
    return isNew;
  }

  troubles(now: Instant): Trouble[] {
    // The distance counts either way, or a clock that is set back would keep old troubles in view.
    return [...this.#reports.values()]
      .filter(({ at, forMs }) => Math.abs(now - at) < forMs)
      .map(({ trouble }) => trouble);
  }
}
