import { type MonitorObservation, recordObservations } from '../operations/checks/record.js';
import type { Context } from '../operations/context.js';
import { reportFailure, reportTrouble } from '../operations/trouble.js';

const GATHER_MS = 250;
const RETRY_MS = 1000;
const MAX_WRITTEN_TOGETHER = 1000;
/** With this many results unwritten, more checks would only take the CPU that writing needs. */
const BACKLOG = 3 * MAX_WRITTEN_TOGETHER;
/** While the database is away, results wait in memory. Past this many, new ones are dropped, and are unknown time. */
const MAX_WAITING = 20_000;

/** Gathers results and writes them together. */
export class Recorder {
  readonly #waiting: MonitorObservation[] = [];
  #timer: NodeJS.Timeout | undefined;
  #writing: Promise<boolean> | undefined;
  #isStopped = false;

  constructor(private readonly context: Context) {}

  get hasBacklog(): boolean {
    return this.#waiting.length >= BACKLOG;
  }

  add(observation: MonitorObservation): void {
    if (this.#waiting.length < MAX_WAITING) {
      this.#waiting.push(observation);
    } else {
      this.context.vitals.counts.checksDropped++;
      reportTrouble(this.context, 'behind');
    }
    this.#writeIn(GATHER_MS);
  }

  /** Writes what is waiting, if the database takes it. */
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
      await recordObservations(this.context, batch);
    } catch (error) {
      reportFailure(this.context, error);
      return false;
    }
    this.#waiting.splice(0, batch.length);
    this.context.vitals.counts.checksRecorded += batch.length;
    return true;
  }
}
