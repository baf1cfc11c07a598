import { uptime } from 'node:os';
import { type Instant, SECOND_MS } from '../model/base/time.js';

const JUMP_MS = 2 * SECOND_MS;

/** The server's time, as an agent knows it. It runs on the monotonic clock, so the machine's own may be anything. */
export class ServerClock {
  #offsetMs: number | null = null;
  #wallLeadMs = Date.now() - performance.now();
  #uptimeLeadMs = uptime() * SECOND_MS - performance.now();
  #sleptMs = 0;

  /** The monotonic clock stands still while the machine sleeps. The wall clock shows that, and the uptime confirms it. */
  elapsedMs(): number {
    const monotonicMs = performance.now();
    const wallLeadMs = Date.now() - monotonicMs;
    if (Math.abs(wallLeadMs - this.#wallLeadMs) > JUMP_MS) {
      const uptimeLeadMs = uptime() * SECOND_MS - monotonicMs;
      if (uptimeLeadMs - this.#uptimeLeadMs > JUMP_MS) this.#sleptMs += uptimeLeadMs - this.#uptimeLeadMs;
      this.#uptimeLeadMs = uptimeLeadMs;
    }
    this.#wallLeadMs = wallLeadMs;
    return monotonicMs + this.#sleptMs;
  }

  readonly now = (): Instant =>
    this.#offsetMs === null ? Date.now() : Math.floor(this.elapsedMs() + this.#offsetMs);

  /**
   * The server read `serverNow` at some time between `askedAtMs` and now. The clock moves only as far as it takes to
   * agree with that, so a slow answer does not disturb it. At first it takes the earliest time that agrees.
   */
  agreeWith(serverNow: Instant, askedAtMs: number): void {
    const [least, most] = [serverNow - this.elapsedMs(), serverNow + 1 - askedAtMs];
    this.#offsetMs = Math.min(Math.max(this.#offsetMs ?? least, least), most);
  }
}
