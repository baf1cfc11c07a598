// An agent's monitors, and where it stands with each. Their secrets are kept here and nowhere else.
import { createHash } from 'node:crypto';
import { advance, newTrack, type Track } from '../ledger/runs.js';
import { fieldName } from '../model/base/errors.js';
import { type Instant, MINUTE_MS } from '../model/base/time.js';
import { validate } from '../model/base/validate.js';
import type { AgentMonitor, Run } from '../model/location/protocol.js';
import type { Status } from '../model/monitor/check.js';
import type { AssignedCheck, MonitorObservation } from '../model/monitor/feed.js';
import { monitorSchema } from '../model/monitor/monitor.js';
import { VERSION } from '../runtime/version.js';
import type { ScheduledMonitor } from '../schedule/due.js';

/** A record further ahead than this means that the server's clock was stepped back. */
const AHEAD_MS = MINUTE_MS / 2;

export interface HeldMonitor extends ScheduledMonitor, Pick<AssignedCheck, 'monitor' | 'hidden' | 'problem'> {
  digest: string;
  track: Track;
}

/** A newer server may send fields that this agent does not know. To check without them would be a guess. */
function understand(settings: unknown): Pick<AssignedCheck, 'monitor' | 'problem'> {
  if (settings === null) return { monitor: null };
  const result = validate(monitorSchema, settings);
  if (result.ok) return { monitor: result.value };
  const fields = [...new Set(result.problems.map(({ path }) => fieldName(path)))].join(', ').slice(0, 200);
  const problem = `This agent (Nines ${VERSION}) does not understand the monitor's ${fields || 'settings'}. Upgrade it.`;
  return { monitor: null, problem };
}

function hold(given: AgentMonitor, before: HeldMonitor | undefined): HeldMonitor {
  const digest = createHash('sha256').update(JSON.stringify(given)).digest('base64');
  // What the probes have compiled from a monitor is kept with the very object.
  if (before?.digest === digest) return before;
  const { id, intervalMs, timeoutMs, settings, hidden } = given;
  const keepsCadence = before?.intervalMs === intervalMs && before.track.watch.timeoutMs === timeoutMs;
  const track = keepsCadence ? before.track : newTrack(given);
  return { id, version: 0, intervalMs, hidden, digest, track, ...understand(settings) };
}

export class HeldMonitors {
  #byId = new Map<number, HeldMonitor>();
  all: HeldMonitor[] = [];
  readonly notUp = new Map<number, Status>();

  get(id: number): HeldMonitor | undefined {
    return this.#byId.get(id);
  }

  /** Returns those that are new or changed. */
  replace(given: AgentMonitor[]): HeldMonitor[] {
    const before = this.#byId;
    this.all = given.map((one) => hold(one, before.get(one.id)));
    this.#byId = new Map(this.all.map((held) => [held.id, held]));
    this.notUp.clear();
    for (const held of this.all) this.#noteStatus(held);
    return this.all.filter((held) => held !== before.get(held.id));
  }

  /** Gives the run that the observation extends or begins. */
  observe(observation: MonitorObservation, now: Instant): Run | null {
    const held = this.#byId.get(observation.monitorId);
    if (!held || observation.check.startedAt > now + AHEAD_MS) return null;
    if ((held.track.watch.lastSeenAt ?? 0) > now + AHEAD_MS) held.track = newTrack(held.track.watch);
    const track = advance(held.track, observation);
    if (!track) return null;
    held.track = track;
    this.#noteStatus(held);
    return track.run;
  }

  #noteStatus({ id, track: { watch } }: HeldMonitor): void {
    if (watch.status === 'up') this.notUp.delete(id);
    else this.notUp.set(id, watch.status ?? 'unknown');
  }
}
