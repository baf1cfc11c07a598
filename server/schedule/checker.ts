import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch, DueCheck } from '../model/monitor/batch.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { checkMonitor } from '../operations/checks/check-monitor.js';
import type { Context } from '../operations/context.js';
import { reportFailure, reportTrouble } from '../operations/trouble.js';
import { type LoadedMonitor, loadMonitors } from '../store/services/services.js';
import { readSettings } from '../store/services/settings.js';
import { Recorder } from './recorder.js';

/** A later batch is dropped rather than replayed, as the next round of its checks is on its way. */
const MAX_LATE_MS = 2000;
/** Being late while code loads and connections open is no reason to add a worker. */
const STARTING_MS = 10_000;
const SETTINGS_MAX_AGE_MS = 5000;
const BACKLOG_PAUSE_MS = 20;
const STOP_PATIENCE_MS = 1000;

/** Does the queue's jobs. A job starts its checks and returns, so a hanging target holds up nothing. */
export class Checker {
  readonly #monitors = new Map<number, LoadedMonitor>();
  readonly #inFlight = new Set<Promise<void>>();
  readonly #recorder: Recorder;
  readonly #startedAt = performance.now();
  #network: { rules: NetworkRules; readAt: number } | undefined;

  constructor(private readonly context: Context) {
    this.#recorder = new Recorder(context);
  }

  async start({ startAt, checks }: Batch): Promise<void> {
    const { context } = this;
    const waitMs = (): number => startAt - context.now();
    if (Math.abs(waitMs()) > MAX_LATE_MS) return this.#drop(checks, waitMs());
    const network = await this.#networkRules();
    await this.#loadChanged(checks);
    if (waitMs() > 0) await sleep(Math.min(waitMs(), MAX_LATE_MS));
    // Holding on to this job also leaves the next ones to other workers.
    while (this.#recorder.hasBacklog && Math.abs(waitMs()) <= MAX_LATE_MS) await sleep(BACKLOG_PAUSE_MS);
    if (Math.abs(waitMs()) > MAX_LATE_MS) return this.#drop(checks, waitMs());
    for (const due of checks) this.#startOne(due, network);
  }

  /** Waits a moment for checks in flight, and writes what has come in. */
  async stop(): Promise<void> {
    await Promise.race([Promise.all(this.#inFlight), sleep(STOP_PATIENCE_MS, null, { ref: false })]);
    await this.#recorder.stop();
  }

  #startOne(due: DueCheck, network: NetworkRules): void {
    const monitor = this.#monitors.get(due.id);
    if (!monitor) return;
    this.context.vitals.counts.checksStarted++;
    const inFlight: Promise<void> = checkMonitor(this.context, monitor, due, network)
      .then(
        (observation) => this.#recorder.add(observation),
        (error) => reportFailure(this.context, error),
      )
      .finally(() => this.#inFlight.delete(inFlight));
    this.#inFlight.add(inFlight);
  }

  #drop(checks: DueCheck[], waitMs: number): void {
    this.context.vitals.counts.checksDropped += checks.length;
    const dueAfterStartMs = performance.now() + waitMs - this.#startedAt;
    if (dueAfterStartMs > STARTING_MS) reportTrouble(this.context, waitMs > 0 ? 'clock' : 'behind');
  }

  async #loadChanged(checks: DueCheck[]): Promise<void> {
    const ids = checks
      .filter(({ id, version }) => (this.#monitors.get(id)?.version ?? 0) < version)
      .map(({ id }) => id);
    if (ids.length === 0) return;
    for (const loaded of await loadMonitors(this.context.db, this.context.secretBox, ids)) {
      this.#monitors.set(loaded.id, loaded);
    }
  }

  async #networkRules(): Promise<NetworkRules> {
    if (!this.#network || performance.now() - this.#network.readAt > SETTINGS_MAX_AGE_MS) {
      const { network } = await readSettings(this.context.db);
      this.#network = { rules: network, readAt: performance.now() };
    }
    return this.#network.rules;
  }
}
