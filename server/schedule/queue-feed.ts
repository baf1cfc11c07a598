import { EventEmitter, once } from 'node:events';
import type { Span } from '../model/base/time.js';
import type { Batch, DueCheck } from '../model/monitor/batch.js';
import type { Assignment, CheckFeed, HeartbeatCalls, MonitorObservation } from '../model/monitor/feed.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { recordObservations } from '../operations/checks/record.js';
import type { Context } from '../operations/context.js';
import { findUnreadMinutes } from '../operations/rates/record-readings.js';
import { findLastHeartbeat, findLastTick } from '../store/monitoring/ticks.js';
import { type LoadedMonitor, loadMonitors } from '../store/services/services.js';
import { readNetwork } from '../store/services/settings.js';

const SETTINGS_MAX_AGE_MS = 5000;

/** The feed of a process that has the database: jobs come from the queue, and results go into the record. */
export class QueueFeed implements CheckFeed {
  readonly #monitors = new Map<number, LoadedMonitor>();
  readonly #offers: { batch: Batch; finish(): void }[] = [];
  readonly #events = new EventEmitter();
  #finishJob: (() => void) | undefined;
  #network: { rules: NetworkRules; readAt: number } | undefined;

  readonly heartbeats: HeartbeatCalls = {
    lastCallAt: (monitorId) => findLastHeartbeat(this.context.db, monitorId),
    listeningSince: async () => (await findLastTick(this.context.db))?.resumedAt ?? null,
  };

  constructor(private readonly context: Context) {}

  /** Takes a job, and holds on to it until the checker asks for more. So a busy process leaves jobs to the others. */
  offer(batch: Batch): Promise<void> {
    return new Promise((finish) => {
      this.#offers.push({ batch, finish });
      this.#events.emit('offer');
    });
  }

  async next(signal: AbortSignal): Promise<Assignment> {
    this.#finishJob?.();
    if (this.#offers.length === 0) await once(this.#events, 'offer', { signal });
    const { batch, finish } = this.#offers.shift()!;
    this.#finishJob = finish;
    const network = await this.#networkRules();
    await this.#loadChanged(batch.checks);
    const checks = batch.checks.flatMap(({ id, down, audit }) => {
      const loaded = this.#monitors.get(id);
      return loaded ? [{ id, down, audit, monitor: loaded.monitor, hidden: loaded.hidden }] : [];
    });
    return { startAt: batch.startAt, network, checks };
  }

  report(results: MonitorObservation[]): Promise<void> {
    return recordObservations(this.context, results);
  }

  unreadMinutes(monitorId: number): Promise<Span[]> {
    return findUnreadMinutes(this.context.db, monitorId, this.context.now());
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
      const network = await readNetwork(this.context);
      this.#network = { rules: network, readAt: performance.now() };
    }
    return this.#network.rules;
  }
}
