// What every source fills in: a draft for each of its monitors.
import type { MoveInRemark } from '../../model/api/moving-in.js';
import { toDuration } from '../../model/base/duration.js';
import { InputError } from '../../model/base/errors.js';
import { DAY_MS, MINUTE_MS, SECOND_MS } from '../../model/base/time.js';
import type { Assertion } from '../../model/monitor/assertion.js';
import type { MonitorInput } from '../../model/monitor/monitor.js';
import { type Fields, Unfit } from './fields.js';

export const MAX_MOVED_MONITORS = 5000;

/** Its texts are written as in nines.yaml, where `${NAME}` is a variable. */
export type Settings = Omit<MonitorInput, 'key' | 'name'>;

export interface Note extends Omit<MoveInRemark, 'subjects'> {
  subject: string;
}

export class Draft {
  settings: Settings = {};
  notes: Omit<Note, 'subject'>[] = [];
  /** The key of its service, where the source has one. */
  slug?: string;
  group?: string;
  tags: string[] = [];
  /** What the source's history calls it. */
  historyId?: string;
  isLeftOut = false;

  constructor(public name: string) {}

  note(kind: Note['kind'], message: string): void {
    this.notes.push({ kind, message });
  }

  leaveOut(reason: string): void {
    this.isLeftOut = true;
    this.notes = [{ kind: 'monitor', message: reason }];
  }

  set(settings: Settings): void {
    Object.assign(this.settings, settings);
  }

  expect(...assertions: Assertion[]): void {
    if (assertions.length > 0) this.set({ expect: [...(this.settings.expect ?? []), ...assertions] });
  }

  #within(field: string, ms: number, leastMs: number, mostMs: number): string {
    const kept = Math.min(Math.max(Math.round(ms / leastMs) * leastMs, leastMs), mostMs);
    if (Math.abs(kept - ms) >= 10)
      this.note(
        'change',
        `The ${field} of ${toDuration(ms)} became ${toDuration(kept)}, the nearest allowed.`,
      );
    return toDuration(kept);
  }

  setInterval(ms: number): void {
    this.set({ interval: this.#within('interval', ms, SECOND_MS, DAY_MS) });
  }

  setTimeout(ms: number): void {
    this.set({ timeout: this.#within('timeout', ms, 10, 5 * MINUTE_MS) });
  }

  /** Only for a check that does not sign in. */
  reduceToPort(url: string, lost: string): void {
    this.set({ url });
    this.note('condition', `Only the port is checked, and not ${lost}.`);
  }

  noteUnread(fields: Fields): void {
    for (const name of fields.unread()) this.note('setting', `${name} does not carry over.`);
  }
}

/** All that was found in the files. */
export class Findings {
  readonly drafts: Draft[] = [];
  /** Those that belong to no one monitor. */
  readonly notes: Note[] = [];

  /** `fill` throws `Unfit` to leave the monitor out. */
  add(name: unknown, fill: (draft: Draft) => void): void {
    if (this.drafts.length >= MAX_MOVED_MONITORS) {
      const limit = MAX_MOVED_MONITORS.toLocaleString('en');
      throw new InputError(`There are more monitors than the limit of ${limit}. Import them in parts.`);
    }
    const given = typeof name === 'object' || name === undefined ? '' : String(name).trim();
    const draft = new Draft(given || `Monitor ${this.drafts.length + 1}`);
    this.drafts.push(draft);
    try {
      fill(draft);
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      draft.leaveOut(error.message);
    }
  }

  note(subject: string, kind: Note['kind'], message: string): void {
    this.notes.push({ subject, kind, message });
  }
}

export const NO_ALERTS = 'Alerts do not carry over. Set up channels or mail addresses in Nines.';
export const NO_MAINTENANCE = 'Maintenance windows do not carry over. Add them to the service’s SLA.';
export const NEW_HEARTBEAT_URL = 'It gets a new URL for the job to call. Make that on the Monitors tab.';
export const SIGNS_IN = 'and a check of its port alone would not mean the same.';

export interface ConfigDocument {
  name: string;
  content: Record<string, unknown>;
}

/** A program whose settings are YAML or JSON. */
export interface Source {
  label: string;
  /** It gets all of its files at once, as one may complete another. */
  load(): Promise<{ read(documents: ConfigDocument[], findings: Findings): void }>;
  recognises(content: Record<string, unknown>): boolean;
}
