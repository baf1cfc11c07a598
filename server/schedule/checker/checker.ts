import { setTimeout as sleep } from 'node:timers/promises';
import type { Instant } from '../../model/base/time.js';
import type { AssignedCheck, Assignment } from '../../model/monitor/feed.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { checkMonitor } from './check-monitor.js';
import type { CheckerOptions } from './options.js';
import { Recorder } from './recorder.js';

/** A later batch is dropped rather than replayed, as the next round of its checks is on its way. */
const MAX_LATE_MS = 2000;
const HURRY_AFTER_MS = 250;
/** Being late while code loads and connections open is no reason to add a worker. */
const STARTING_MS = 10_000;
const BACKLOG_PAUSE_MS = 20;
const FEED_RETRY_MS = 100;
const STOP_PATIENCE_MS = 1000;

/** Makes the checks of a feed. It starts them and asks for more, so a hanging target holds up nothing. */
export class Checker {
  /** For each monitor, its checks in flight and their starts, oldest first. */
  readonly #inFlight = new Map<number, Map<Promise<void>, Instant>>();
  readonly #recorder: Recorder;
  readonly #startedAt = performance.now();

  constructor(private readonly options: CheckerOptions) {
    this.#recorder = new Recorder(options);
  }

  /** Works until `signal`. Then it waits a moment for checks in flight, and reports what has come in. */
  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        await this.#start(await this.options.feed.next(signal));
      } catch (error) {
        if (signal.aborted) break;
        this.options.onFailure(error);
        await sleep(FEED_RETRY_MS);
      }
    }
    const inFlight = [...this.#inFlight.values()].flatMap((checks) => [...checks.keys()]);
    await Promise.race([Promise.all(inFlight), sleep(STOP_PATIENCE_MS, null, { ref: false })]);
    await this.#recorder.stop();
  }

  async #start({ startAt, checks, network }: Assignment): Promise<void> {
    const waitMs = (): number => startAt - this.options.now();
    const isInTime = (): boolean => Math.abs(waitMs()) <= MAX_LATE_MS;
    if (isInTime() && waitMs() > 0) await sleep(Math.min(waitMs(), MAX_LATE_MS));
    if (waitMs() < -HURRY_AFTER_MS || this.#recorder.hasBacklog) this.options.onLate?.();
    // Not asking for more also leaves the next batches to other workers.
    while (this.#recorder.hasBacklog && isInTime()) await sleep(BACKLOG_PAUSE_MS);
    if (!isInTime()) return this.#drop(checks.length, waitMs());
    for (const check of checks) this.#startOne(check, network);
  }

  #startOne(check: AssignedCheck, network: NetworkRules): void {
    const { counts, now, onFailure } = this.options;
    const others = this.#inFlight.get(check.id) ?? new Map<Promise<void>, Instant>();
    const [inFlightSince] = others.values();
    counts.checksStarted++;
    const done: Promise<void> = checkMonitor(this.options, check, network)
      .then((observation) => this.#recorder.add({ ...observation, inFlightSince }), onFailure)
      .finally(() => {
        others.delete(done);
        if (others.size === 0) this.#inFlight.delete(check.id);
      });
    this.#inFlight.set(check.id, others.set(done, now()));
  }

  #drop(count: number, waitMs: number): void {
    this.options.counts.checksDropped += count;
    const dueAfterStartMs = performance.now() + waitMs - this.#startedAt;
    if (dueAfterStartMs > STARTING_MS) this.options.onTrouble(waitMs > 0 ? 'clock' : 'behind');
  }
}
