import { setTimeout as sleep } from 'node:timers/promises';
import { type Instant, SECOND_MS, type Span } from '../model/base/time.js';
import {
  type AgentMonitor,
  type AgentResult,
  MAX_FINDINGS,
  type Unread,
} from '../model/location/protocol.js';
import type { Batch, DueCheck } from '../model/monitor/batch.js';
import type { CheckResult } from '../model/monitor/check.js';
import type { Assignment, CheckFeed, MonitorObservation } from '../model/monitor/feed.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { dueChecks, inSlots, slotCountFor } from '../schedule/due.js';
import { HeldMonitors } from './held-monitors.js';

const MAX_PAUSE_MS = 3 * SECOND_MS;
/** More changed monitors than this wait for their turn, as all would at a start. */
const MAX_CHECKED_AT_ONCE = 50;
const MAX_RESULT_CHARACTERS = 200_000;

/** The server keeps nothing else of a check that passed. */
function trimmed(result: CheckResult): CheckResult {
  const findings = result.findings.slice(0, MAX_FINDINGS);
  return result.status === 'up'
    ? { ...result, findings, message: '', variants: [] }
    : { ...result, findings };
}

function withoutEvidence(result: CheckResult): CheckResult {
  return { ...result, variants: result.variants.map(({ evidence, ...variant }) => variant) };
}

function toLine(result: AgentResult): string {
  const shaped = (shape: typeof trimmed): string =>
    JSON.stringify({ ...result, check: shape(result.check), repeat: result.repeat && shape(result.repeat) });
  const line = shaped(trimmed);
  return line.length <= MAX_RESULT_CHARACTERS ? line : shaped((one) => withoutEvidence(trimmed(one)));
}

/** The feed of an agent: it works out for itself what is due, and so goes on while its server is away. */
export class AgentFeed implements CheckFeed {
  readonly monitors = new HeldMonitors();
  readonly #unread = new Map<number, Span[]>();
  #batches: Batch[] = [];
  #changed: DueCheck[] = [];
  #slotCount = 1;
  #second = -Infinity;

  constructor(
    public network: NetworkRules,
    private readonly now: () => Instant,
    /** Takes results as lines of JSON. */
    private readonly keep: (lines: string[]) => void,
  ) {}

  assign(given: AgentMonitor[]): void {
    const changed = this.monitors.replace(given).slice(0, MAX_CHECKED_AT_ONCE);
    this.#changed = changed.map(({ id, version }) => ({ id, version, audit: true }));
    this.#slotCount = slotCountFor(this.monitors.all);
  }

  async next(signal: AbortSignal): Promise<Assignment> {
    while (this.#batches.length === 0) await this.#tick(signal);
    const { startAt, checks } = this.#batches.shift()!;
    return {
      startAt,
      network: this.network,
      checks: checks.flatMap(({ id, down, audit }) => {
        const held = this.monitors.get(id);
        return held
          ? { id, down, audit, monitor: held.monitor, hidden: held.hidden, problem: held.problem }
          : [];
      }),
    };
  }

  async report(observations: MonitorObservation[]): Promise<void> {
    const lines = observations
      .toSorted((a, b) => a.check.startedAt - b.check.startedAt)
      .map((observation) => {
        const { inFlightSince, ...result } = observation;
        return toLine({ ...result, run: this.monitors.observe(observation, this.now()) });
      });
    this.keep(lines);
  }

  noteUnread(unread: Unread[]): void {
    for (const { monitorId, spans } of unread) this.#unread.set(monitorId, spans);
  }

  /** Each wish of the server's is met once, or the same history would pile up in the spool while it is away. */
  async unreadMinutes(monitorId: number): Promise<Span[]> {
    const spans = this.#unread.get(monitorId) ?? [];
    this.#unread.delete(monitorId);
    return spans;
  }

  async #tick(signal: AbortSignal): Promise<void> {
    const following = this.#second + SECOND_MS;
    const resumed = Math.abs(this.now() - following) > MAX_PAUSE_MS;
    const second = resumed ? Math.ceil(this.now() / SECOND_MS) * SECOND_MS : following;
    await sleep(Math.max(0, second - this.now()), null, { signal });
    this.#second = second;
    const { all, notUp } = this.monitors;
    const checks = [...dueChecks(all, { second, notUp, resumed }), ...this.#changed.splice(0)];
    const eachOnce = new Map(checks.map((check) => [check.id, check]));
    this.#batches = inSlots([...eachOnce.values()], second, this.#slotCount);
  }
}
