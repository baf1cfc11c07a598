import type { MonitorObservation } from '../../model/monitor/feed.js';
import { withTimeLimit } from '../../runtime/time-limit.js';
import type { CheckerOptions } from './options.js';

const GATHER_MS = 250;
const RETRY_MS = 1000;
const WRITE_LIMIT_MS = 30_000;
const MAX_WRITTEN_TOGETHER = 1000;
/** With this many results unwritten, more checks would only take the CPU that writing needs. */
const BACKLOG = 3 * MAX_WRITTEN_TOGETHER;
/** While the feed takes none, results wait in memory. Past this many, new ones are dropped, and are unknown time. */
const MAX_WAITING = 20_000;

/** Gathers results and writes them together. */
export class Recorder {
  readonly #waiting: MonitorObservation[] = [];
  #timer: NodeJS.Timeout | undefined;
  #writing: Promise<boolean> | undefined;
  #isStopped = false;

  constructor(private readonly options: CheckerOptions) {}

  get hasBacklog(): boolean {
    return this.#waiting.length >= BACKLOG;
  }

  add(observation: MonitorObservation): void {
    if (this.#waiting.length < MAX_WAITING) {
      this.#waiting.push(observation);
    } else {
      this.options.counts.checksDropped++;
      this.options.onTrouble('behind');
    }
    this.#writeIn(GATHER_MS);
  }

  /** Writes what is waiting, if the feed takes it. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    await this.#writing;
    while (this.#waiting.length > 0 && (await this.#write()));
  }

  #writeIn(delayMs: number): void {
    if (this.#timer || this.#isStopped) return;
    this.#timer = setTimeout(async () => {
      const wasWritten = await (this.#writing = this.#write());
      this.#timer = undefined;
      if (!wasWritten) this.#writeIn(RETRY_MS);
      else if (this.#waiting.length > 0)
        this.#writeIn(this.#waiting.length < MAX_WRITTEN_TOGETHER ? GATHER_MS : 0);
    }, delayMs);
  }

  async #write(): Promise<boolean> {
    const batch = this.#waiting.slice(0, MAX_WRITTEN_TOGETHER);
    try {
      await withTimeLimit(this.options.feed.report(batch), WRITE_LIMIT_MS, 'Recording results');
    } catch (error) {
      this.options.onFailure(error);
      return false;
    }
    this.#waiting.splice(0, batch.length);
    this.options.counts.checksRecorded += batch.length;
    return true;
  }
}
