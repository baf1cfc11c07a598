import { type Instant, SECOND_MS } from '../model/base/time.js';
import type { Context } from '../operations/context.js';
import { closeLapsedIntervals } from '../operations/housekeeping/close-lapsed.js';
import { rewindRecord } from '../operations/housekeeping/rewind.js';
import { reportTrouble } from '../operations/trouble.js';
import { CLOCK_TOLERANCE_MS } from '../store/monitoring/open-intervals.js';
import { enqueueBatches } from '../store/monitoring/queue.js';
import {
  type Claim,
  claimSecond,
  findNotUp,
  listActiveMonitors,
  MAX_TICK_PAUSE_MS,
} from '../store/monitoring/ticks.js';
import { dueChecks, inSlots, type ScheduledMonitor, slotCountFor } from './due.js';
import { ResultsWatch } from './results-watch.js';

interface Roster {
  stamp: string;
  monitors: ScheduledMonitor[];
  slotCount: number;
  timeoutsMs: Map<number, number>;
}

/** Each second, hands what is due to the queue, unless another server has. */
export class Ticker {
  #roster: Roster | undefined;
  #lastClaimSeen: Instant | null = null;

  readonly #results: ResultsWatch;

  constructor(private readonly context: Context) {
    this.#results = new ResultsWatch(context);
  }

  async tick(second: Instant): Promise<void> {
    const claim = await claimSecond(this.context.db, second);
    const resumed = claim.previous === null || second - claim.previous > MAX_TICK_PAUSE_MS;
    if (resumed || claim.rosterStamp !== this.#roster?.stamp) this.#results.forget();
    await (claim.won ? this.#handOut(claim, second, resumed) : this.#mindTheClock(claim, second));
    await this.#results.look(second);
    this.context.vitals.noteTick();
  }

  async #handOut(claim: Claim, second: Instant, resumed: boolean): Promise<void> {
    const { db } = this.context;
    if (resumed) await closeLapsedIntervals(this.context);
    const { monitors, slotCount, timeoutsMs } = await this.#rosterFor(claim.rosterStamp);
    const notUp = await findNotUp(db);
    // One skipped second is made up for. Checks of any before it would be dropped as too late.
    const seconds =
      claim.previous === second - 2 * SECOND_MS && this.#lastClaimSeen === claim.previous
        ? [second - SECOND_MS, second]
        : [second];
    this.#lastClaimSeen = second;
    const batches = seconds.flatMap((one) =>
      inSlots(dueChecks(monitors, { second: one, notUp, resumed }), one, slotCount),
    );
    await enqueueBatches(db, batches);
    for (const { checks } of batches) this.#results.expect(second, timeoutsMs.get(checks[0]!.id)!);
  }

  async #rosterFor(stamp: string): Promise<Roster> {
    if (this.#roster?.stamp !== stamp) {
      const monitors = await listActiveMonitors(this.context.db);
      const timeoutsMs = new Map(monitors.map(({ id, timeoutMs }) => [id, timeoutMs]));
      this.#roster = { stamp, monitors, slotCount: slotCountFor(monitors), timeoutsMs };
    }
    return this.#roster;
  }

  async #mindTheClock({ previous }: Claim, second: Instant): Promise<void> {
    const aheadMs = (previous ?? second) - second;
    // If the claims move on, another server's clock is ahead, and that server keeps the record.
    const nobodyTicks = previous === this.#lastClaimSeen;
    // `previous` may have been read before the winner of this very second committed.
    this.#lastClaimSeen = second + Math.max(0, aheadMs);
    if (aheadMs > MAX_TICK_PAUSE_MS) reportTrouble(this.context, 'clock');
    if (aheadMs > CLOCK_TOLERANCE_MS && nobodyTicks) await rewindRecord(this.context);
  }
}
