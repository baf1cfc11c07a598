// Checks share one thread with alerts and housekeeping. A check that is late is dropped, and they can be made up for.
import { setTimeout as sleep } from 'node:timers/promises';

/** Batches of checks come at least this often. */
const LATE_FOR_MS = 1000;
/** However late checks are, other work takes a step this often. */
const MAX_WAIT_MS = 1000;
const LOOK_EVERY_MS = 50;

export class RightOfWay {
  #lateAt = -Infinity;

  noteLateChecks(): void {
    this.#lateAt = performance.now();
  }

  /** Call it between two steps of long work. It costs nothing while checks are on time. */
  async giveWay(): Promise<void> {
    const until = performance.now() + MAX_WAIT_MS;
    while (performance.now() < Math.min(until, this.#lateAt + LATE_FOR_MS)) await sleep(LOOK_EVERY_MS);
  }
}
